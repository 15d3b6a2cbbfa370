// Package cli is the prefixcode command, with one file for each subcommand.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strconv"
	"strings"
	"sync"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/prefixcode/prefixcode"
)

// Exit statuses.
const (
	statusDone        = 0
	statusFailed      = 1
	statusUsage       = 2
	statusInterrupted = 130
)

// version is set by the linker in a release.
var version string

// A console is the surroundings of one run of the command.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	unfinished     unfinishedFile
	batch          *progress // set while several files share a bar

	screen            sync.Mutex // guards stderr and barShown
	barShown          bool
	streamsToTerminal bool // so a bar would be mixed into the result
}

// Run runs the command and returns its exit status. Once ctx is done it removes
// unfinished output and returns, even if a read is blocked.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := &console{stdin: stdin, stdout: stdout, stderr: stderr}
	defer c.unfinished.discard(true)
	status := make(chan int, 1)
	go func() { status <- c.execute(ctx, args) }()
	select {
	case s := <-status:
		if s == statusDone || ctx.Err() == nil {
			return s
		}
	case <-ctx.Done():
	}
	c.unfinished.discard(true) // first, as the note may block or meet a closed pipe
	c.note("interrupted")
	return statusInterrupted
}

func (c *console) execute(ctx context.Context, args []string) int {
	root := c.rootCommand()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	started := false
	root.PersistentPreRun = func(*cobra.Command, []string) { started = true }
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return statusDone
	case ctx.Err() != nil:
		return statusInterrupted
	}
	c.note(err.Error())
	if !started || isWrongUsage(err) {
		c.printLine(fmt.Sprintf("Run '%s --help' for usage.\n", cmd.CommandPath()))
		return statusUsage
	}
	return statusFailed
}

func init() { cobra.EnableCommandSorting = false }

func (c *console) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "prefixcode",
		Short: "Find exactly optimal prefix codes under constraints, and apply them",
		Long: `prefixcode finds the exactly optimal prefix (Huffman) code under constraints.

No file, or -, means standard input. The exit status is 0 when done, 1 for bad
input, no such code or a failed check, and 2 for wrong usage.`,
		Example:       "  prefixcode build --count words --max-len 12 book.txt",
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	useGroupedHelp(root)
	root.SetFlagErrorFunc(hintAtFlag)
	root.SetIn(c.stdin)
	root.SetOut(c.stdout)
	root.SetErr(c.stderr)
	root.AddCommand(c.buildCommand(), c.countCommand(), c.checkCommand(), c.tradeoffCommand(),
		c.encodeCommand(), c.decodeCommand(), c.compressCommand(), c.decompressCommand())
	for _, cmd := range root.Commands() {
		cmd.Flags().SortFlags = false
	}
	// Left alone, these two answer an unknown word with their help and success.
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, args []string) error {
				_, _, err := root.Find(args)
				return err
			}
		case "completion":
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
		}
	}
	return root
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return info.Main.Version
	}
	return version
}

// A usageError is a fault in the command line that shows only once a subcommand runs.
type usageError struct{ error }

func isWrongUsage(err error) bool {
	return errors.As(err, new(usageError)) || errors.Is(err, prefixcode.ErrOption)
}

// note writes a message to standard error. File names and the like may hold control bytes, so those are escaped.
func (c *console) note(message string) {
	var line strings.Builder
	for _, r := range strings.TrimSpace(message) {
		if r == '\n' || r == '\t' || strconv.IsPrint(r) {
			line.WriteRune(r)
		} else {
			line.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	c.printLine("prefixcode: " + line.String() + "\n")
}

// terminalRows returns the height of the terminal that w is, if it is one.
func terminalRows(w io.Writer) (rows int, isTerminal bool) {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0, false
	}
	_, rows, _ = term.GetSize(int(file.Fd())) // 0 if unknown
	return rows, true
}

func isTerminal(w io.Writer) bool {
	_, is := terminalRows(w)
	return is
}
