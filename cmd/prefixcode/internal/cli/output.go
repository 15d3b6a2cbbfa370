package cli

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"sync"

	"github.com/spf13/cobra"
)

// A destination is where a result goes: standard output, or the file named by -o.
type destination struct {
	path string
	like fs.FileInfo // if set, the file takes these permissions and this time
}

func (d *destination) addFlag(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&d.path, "out", "o", "", "write to `FILE` in place of standard output")
}

func (d destination) isStdout() bool { return d.path == "" || d.path == "-" }

// spare refuses a destination that is one of the inputs.
func (d destination) spare(inputs ...string) error {
	target, _ := os.Stat(d.path)
	for _, path := range inputs {
		if input, err := os.Stat(path); err == nil && target != nil && input.Mode().IsRegular() && os.SameFile(input, target) {
			return usageError{fmt.Errorf("%s is an input, and the output would replace it", d.path)}
		}
	}
	return nil
}

// rowsToShow is how many rows of a listing fit above its summary, if it goes to a terminal.
func (c *console) rowsToShow(d destination, total int) int {
	const summaryRows, leastRows, alwaysWhole = 12, 8, 64
	if rows, terminal := terminalRows(c.stdout); terminal && d.isStdout() && total > alwaysWhole {
		return max(rows-summaryRows, leastRows)
	}
	return math.MaxInt
}

// write runs produce on the destination. A file appears under its name only when whole.
func (c *console) write(d destination, produce func(*bufio.Writer) error) error {
	if d.isStdout() {
		return buffered(c.stdout, produce)
	}
	path := d.path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	existing, err := os.Stat(path)
	if err == nil && !existing.Mode().IsRegular() { // a device or a pipe cannot be renamed over
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(buffered(file, produce), file.Close())
	}

	mode := fs.FileMode(0o666)
	if d.like != nil {
		mode = d.like.Mode().Perm()
	} else if existing != nil {
		mode = existing.Mode().Perm()
	}
	file, err := c.unfinished.create(filepath.Dir(path), mode)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", d.path, errors.Unwrap(err))
	}
	defer c.unfinished.discard(false)
	if d.like != nil || existing != nil {
		_ = file.Chmod(mode) // undoes the umask, where the file system has modes
	}
	err = buffered(file, produce)
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err == nil && d.like != nil {
		err = os.Chtimes(file.Name(), d.like.ModTime(), d.like.ModTime())
	}
	if err == nil {
		err = os.Rename(file.Name(), path)
	}
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) && pathErr.Path == file.Name() {
		return fmt.Errorf("cannot write %s: %w", d.path, pathErr.Err)
	}
	return err
}

func buffered(w io.Writer, produce func(*bufio.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 64<<10)
	if err := produce(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// An unfinishedFile is the temporary file being written. It is removed unless it has been renamed.
type unfinishedFile struct {
	mu   sync.Mutex
	file *os.File
	over bool // the run has ended
}

func (u *unfinishedFile) create(folder string, mode fs.FileMode) (file *os.File, err error) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.over {
		return nil, &fs.PathError{Op: "create", Path: folder, Err: fs.ErrClosed}
	}
	u.file, err = os.OpenFile(filepath.Join(folder, ".prefixcode-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return u.file, err
}

func (u *unfinishedFile) discard(over bool) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.file != nil {
		u.file.Close()
		os.Remove(u.file.Name())
	}
	u.file, u.over = nil, u.over || over
}
