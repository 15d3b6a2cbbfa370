package cli

import (
	"bufio"
	"cmp"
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
	path    string
	derived bool        // the command made up the name, so a link there is replaced and not followed
	like    fs.FileInfo // if set, the file takes these permissions and this time, and a new one this owner
}

func (d *destination) addFlag(cmd *cobra.Command) {
	defer group(cmd, groupOutput)()
	cmd.Flags().StringVarP(&d.path, "out", "o", "", "write to `FILE` in place of standard output")
}

func (d destination) isStdout() bool { return d.path == "" || d.path == "-" }

// spare refuses a destination that is one of the inputs.
func (d destination) spare(inputs ...string) error {
	if d.isStdout() {
		return nil
	}
	target, _ := os.Stat(d.path)
	if d.derived {
		target, _ = os.Lstat(d.path)
	}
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
	t, err := d.target()
	if err != nil {
		return d.failure(err)
	}
	if !t.inPlace {
		return c.replace(d, t, produce)
	}
	file, err := t.open()
	if err != nil {
		return d.failure(err)
	}
	return d.fill(file, produce)
}

// replace writes a hidden file beside the target, and renames it.
func (c *console) replace(d destination, t target, produce func(*bufio.Writer) error) error {
	model := cmp.Or(d.like, t.existing)
	mode := fs.FileMode(0o666)
	if model != nil {
		mode = 0o600 // until it has its group
	}
	folder, _ := filepath.Split(t.path)
	file, err := c.unfinished.create(folder, mode)
	if err != nil {
		return d.failure(err)
	}
	defer c.unfinished.discard(false)
	if model != nil {
		copyOwner(file, cmp.Or(t.existing, d.like))
		_ = file.Chmod(model.Mode().Perm()) // not every file system has modes
	}
	if err := d.fill(file, produce); err != nil {
		return err
	}
	if d.like != nil {
		if err := os.Chtimes(file.Name(), d.like.ModTime(), d.like.ModTime()); err != nil {
			return d.failure(err)
		}
	}
	if err := os.Rename(file.Name(), t.path); err != nil {
		return d.failure(err)
	}
	return nil
}

// fill runs produce on a file, and closes it.
func (d destination) fill(file *os.File, produce func(*bufio.Writer) error) error {
	err := cmp.Or(buffered(file, produce), file.Close())
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Path == file.Name() {
		return d.failure(pathErr)
	}
	return err
}

// failure puts the name that the user knows in place of a hidden file's or a link's target's.
func (d destination) failure(err error) error {
	return fmt.Errorf("cannot write %s: %w", d.path, cmp.Or(errors.Unwrap(err), err))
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

// create takes a folder as filepath.Split gives it.
func (u *unfinishedFile) create(folder string, mode fs.FileMode) (file *os.File, err error) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.over {
		return nil, &fs.PathError{Op: "create", Path: folder, Err: fs.ErrClosed}
	}
	u.file, err = os.OpenFile(folder+".prefixcode-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return u.file, err
}

func (u *unfinishedFile) discard(over bool) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.file != nil {
		u.file.Close()
		os.Remove(u.file.Name())
	}
	u.file = nil
	u.over = u.over || over
}
