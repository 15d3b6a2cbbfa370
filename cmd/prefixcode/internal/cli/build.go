package cli

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	gotoken "go/token"
	"regexp"

	"github.com/spf13/cobra"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/report"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

var buildOutputs = []string{"table", "lengths", "json", "csv", "go", "c", "tree", "dot", "svg"}

type buildFlags struct {
	rules             codebook.Rules
	source            weightSource
	output, name, pkg string
	decoder           bool
	out               destination
}

func (c *console) buildCommand() *cobra.Command {
	var f buildFlags
	cmd := &cobra.Command{
		Use:   "build [FILE...]",
		Short: "Find the optimal code for a weight table or for raw data",
		Long: `Find the exactly optimal prefix code under the constraints given.

The files are weight tables: CSV, TSV, JSON, uniq -c output, bare numbers and so
on. With --count they are raw data to be counted. Several files add up.`,
		Example: `  prefixcode build --count words --max-len 12 book.txt
  prefixcode build --alphabet asdfjkl --min-len 2 --max-len 3 links.csv
  echo 1 1 5 7 10 14 | prefixcode build --max-len 4 --output lengths`,
		RunE: func(cmd *cobra.Command, paths []string) error { return c.build(cmd.Context(), f, paths) },
	}
	addRuleFlags(cmd, &f.rules)
	c.addOutputFlags(cmd, &f.output, &f.out, buildOutputs...)
	defer group(cmd, groupOutput)()
	cmd.Flags().StringVar(&f.name, "name", "code", "start the identifiers of go and c output with `NAME`")
	cmd.Flags().StringVar(&f.pkg, "package", "tables", "put go output in the package `NAME`")
	cmd.Flags().BoolVar(&f.decoder, "decoder", false, "add an encoder and a decoder to go and c output")
	f.source.addFlags(cmd)
	return cmd
}

var identifier = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)

func (c *console) build(ctx context.Context, f buildFlags, paths []string) error {
	if !identifier.MatchString(f.name) || !identifier.MatchString(f.pkg) || gotoken.IsKeyword(f.pkg) {
		return usageError{errors.New("--name and --package take an identifier of ASCII letters, digits and underscores, and no keyword")}
	}
	if f.decoder && f.output != "go" && f.output != "c" {
		return usageError{errors.New("--decoder writes source code; add --output c or --output go")}
	}
	if f.rules.DigitCosts != nil && f.output == "lengths" {
		return usageError{errors.New("--output lengths would lose the codewords of --digit-costs, which are not canonical; use --output csv or json")}
	}
	if f.rules.Order != "" && f.output == "lengths" {
		return usageError{errors.New("--output lengths would lose the codewords of --order, which are not canonical; use --output csv or json")}
	}
	if err := cmp.Or(checkRules(ctx, f.rules), f.out.spare(paths...), f.out.spare(f.rules.LimitsFile)); err != nil {
		return err
	}
	weights, rules, err := c.readProblem(f.source, paths, f.rules)
	if err != nil {
		return err
	}
	stop := c.working("solving", nil)
	book, err := codebook.Build(ctx, weights, rules)
	stop()
	if err != nil {
		return err
	}
	c.noteSurprises(f, book)
	c.streamsToTerminal = f.out.isStdout() && isTerminal(c.stdout)
	defer c.working("writing", nil)()
	return c.write(f.out, func(w *bufio.Writer) error { return f.writeCode(ctx, w, book, c.rowsToShow(f.out, book.Code.Len())) })
}

func (c *console) noteSurprises(f buildFlags, book *codebook.Codebook) {
	c.noteIfApproximate(f.rules)
	if gap := book.Gap(); gap != nil && f.output != "table" {
		c.note("the search stopped at a code proven within " + codebook.GapText(gap) + " of the optimum")
	}
	if note := f.rules.OrderNote(); note != "" {
		c.note(note)
	}
	format := prefixcode.Format(f.rules.For)
	if (format == prefixcode.Brotli || format == prefixcode.WebP) && !book.Code.Complete() {
		c.note("a lone symbol takes no bits in " + f.rules.For + "; its length of 1 only marks it")
	}
	if f.output == "lengths" && book.Table.Kind == token.Bytes && book.ByNumber == nil && book.Code.Len() < 256 {
		c.note("these are the lengths of the bytes that occur; --output csv names them, and go or c lists all 256")
	}
}

// listed returns the code for the lengths output. Counted bytes have no order of
// the user's, so under a format they take its order.
func listed(book *codebook.Codebook) *prefixcode.Code {
	if book.ByNumber != nil && book.Table.Kind == token.Bytes {
		return book.ByNumber
	}
	return book.Code
}

func (f buildFlags) writeSource(w *bufio.Writer, book *codebook.Codebook) (err error) {
	var coder *report.Coder
	if f.decoder {
		coder, err = report.NewCoder(book)
		if err != nil {
			return err
		}
	}
	if f.output == "go" {
		return report.Go(w, book, coder, f.pkg, f.name)
	}
	return report.C(w, book, coder, f.name)
}

func (f buildFlags) writeCode(ctx context.Context, w *bufio.Writer, book *codebook.Codebook, maxRows int) error {
	switch f.output {
	case "lengths":
		report.Lengths(w, listed(book))
	case "json":
		return book.Save(w)
	case "csv":
		return report.CSV(w, book)
	case "go", "c":
		return f.writeSource(w, book)
	case "tree":
		report.Tree(w, book, maxRows)
	case "dot":
		report.Dot(w, book)
	case "svg":
		report.SVG(w, book)
	default:
		stats, err := book.Stats(ctx)
		if err != nil {
			return err
		}
		unconstrained, err := codebook.Unconstrained(ctx, book.Table, book.Rules)
		if err != nil {
			return err
		}
		report.Table(w, book, stats, unconstrained, maxRows)
	}
	return nil
}
