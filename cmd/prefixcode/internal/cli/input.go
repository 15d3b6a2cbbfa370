package cli

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// orStdin has no file mean "-", which is standard input.
func orStdin(paths []string) []string {
	if len(paths) == 0 {
		return []string{"-"}
	}
	return paths
}

func inputName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// readEach passes each file to use.
func (c *console) readEach(paths []string, use func(name string, r io.Reader) error) error {
	paths = orStdin(paths)
	defer c.readingAll(paths)()
	for _, path := range paths {
		if err := c.read(path, use); err != nil {
			return err
		}
	}
	return nil
}

func (c *console) read(path string, use func(name string, r io.Reader) error) error {
	name, source := inputName(path), c.stdin
	size := int64(-1)
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		source = file
	}
	if file, ok := source.(*os.File); ok {
		if isTerminal(file) {
			c.note("reading from the keyboard; end with " + endOfInputKeys(runtime.GOOS) + ", or name a file")
			return use(name, source)
		}
		info, err := file.Stat()
		if err == nil && info.IsDir() {
			return fmt.Errorf("%s is a folder; name the files in it", name)
		}
		if err == nil && info.Mode().IsRegular() && info.Size() > 0 {
			size = info.Size()
		}
	}
	p := c.batch
	if p == nil {
		p = &progress{size: size}
		defer c.working(quote.Visible(name), p)()
	}
	return use(name, &meter{source: source, size: size, progress: p})
}

func endOfInputKeys(system string) string {
	if system == "windows" {
		return "Ctrl-Z and Enter"
	}
	return "Ctrl-D"
}

// convert streams one input to a destination, and names the input in faults of its data.
func (c *console) convert(path string, out destination, convert func(*bufio.Writer, io.Reader) error) error {
	if out.isStdout() && c.isStdoutsFile(path) {
		return errors.New(inputName(path) + " is the output too, so reading it might never end")
	}
	c.streamsToTerminal = out.isStdout() && isTerminal(c.stdout)
	return c.read(path, func(name string, r io.Reader) error {
		return c.write(out, func(w *bufio.Writer) error {
			err := cmp.Or(convert(w, r), w.Flush()) // what came before a fault is given out too
			if err != nil && !errors.As(err, new(*fs.PathError)) {
				return fmt.Errorf("%s: %w", name, err)
			}
			return err
		})
	})
}

// isStdoutsFile reports whether an input is the file that standard output goes to, as after >> in a shell.
func (c *console) isStdoutsFile(path string) bool {
	stdout, isFile := c.stdout.(*os.File)
	if !isFile {
		return false
	}
	output, err := stdout.Stat()
	if err != nil || !output.Mode().IsRegular() {
		return false
	}
	var input fs.FileInfo // stays nil on an error, which reading reports
	if path != "-" {
		input, _ = os.Stat(path)
	} else if stdin, isFile := c.stdin.(*os.File); isFile {
		input, _ = stdin.Stat()
	}
	return os.SameFile(input, output)
}
