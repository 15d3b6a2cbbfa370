package cli

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"math/big"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/report"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/tradeoff"
)

type tradeoffFlags struct {
	sweep, values, within, output string
	rules                         codebook.Rules
	source                        weightSource
	out, plot                     destination
}

func (c *console) tradeoffCommand() *cobra.Command {
	var f tradeoffFlags
	cmd := &cobra.Command{
		Use:   "tradeoff [FILE...]",
		Short: "Show what each value of one constraint costs",
		Long: `Sweep one constraint, with any others held fixed. For each value, show the
average length, the excess over the unconstrained code, and the entries of a
table that decodes in one look-up. When the radix is swept, the excess compares
sizes in bits.`,
		Example: `  prefixcode tradeoff words.tsv --within 0.1%
  prefixcode tradeoff words.tsv --sweep distinct --plot distinct.svg
  prefixcode tradeoff words.tsv --sweep expansion --values 0,0.5,2 --output csv`,
		RunE: func(cmd *cobra.Command, paths []string) error { return c.tradeoff(cmd, f, paths) },
	}
	var names []string
	for _, constraint := range tradeoff.Constraints {
		names = append(names, constraint.Name)
	}
	addChoiceFlag(cmd, &f.sweep, "sweep", names[0], "the `CONSTRAINT` to vary", names...)
	cmd.Flags().StringVar(&f.values, "values", "", "try the values in `LIST`, such as 8-12,16 (default: all that matter)")
	cmd.Flags().StringVar(&f.within, "within", "", "name the tightest value whose excess is at most `PERCENT`, such as 0.1%")
	c.addOutputFlags(cmd, &f.output, &f.out, "table", "csv", "json")
	defer group(cmd, groupOutput)()
	cmd.Flags().StringVar(&f.plot.path, "plot", "", "also draw the sweep in `FILE`, which ends in .svg or .png")
	addRuleFlags(cmd, &f.rules)
	f.source.addFlags(cmd)
	return cmd
}

// A sweepRequest is the flags of tradeoff, parsed.
type sweepRequest struct {
	constraint tradeoff.Constraint
	values     []float64
	within     *big.Rat
	plotFormat string
}

// alsoSetBy has the flags that fix a constraint, beside the one of its own name.
var alsoSetBy = map[string][]string{"radix": {"alphabet", "for", "digit-costs"}, "expansion": {"penalty"}}

func (f tradeoffFlags) parse(cmd *cobra.Command) (r sweepRequest, err error) {
	swept := slices.IndexFunc(tradeoff.Constraints, func(c tradeoff.Constraint) bool { return c.Name == f.sweep })
	r.constraint = tradeoff.Constraints[swept]
	for _, flag := range append(alsoSetBy[f.sweep], f.sweep) {
		if cmd.Flags().Changed(flag) {
			return r, fmt.Errorf("--%s cannot be fixed while %s is swept; give --values, or --sweep another constraint", flag, f.sweep)
		}
	}
	r.values, err = parseValues(f.values, r.constraint.Whole)
	if err != nil {
		return r, fmt.Errorf("--values: %w", err)
	}
	if f.within != "" {
		r.within, err = parsePercent("within", f.within)
		if err != nil {
			return r, err
		}
	}
	r.plotFormat = strings.TrimPrefix(strings.ToLower(filepath.Ext(f.plot.path)), ".")
	if f.plot.path != "" && (r.plotFormat != "svg" && r.plotFormat != "png" || f.plot.path == f.out.path) {
		return r, fmt.Errorf("--plot needs a file of its own that ends in .svg or .png; got %q", f.plot.path)
	}
	return r, nil
}

func parseValues(text string, whole bool) (values []float64, err error) {
	if text == "" {
		return nil, nil
	}
	if whole {
		var numbers []int
		err = intList{&numbers}.Set(text)
		for _, number := range numbers {
			values = append(values, float64(min(number, 1<<30)))
		}
		return values, err
	}
	for field := range strings.SplitSeq(text, ",") {
		value, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil || !(value >= 0 && value < 1e300) {
			return nil, fmt.Errorf("%q is not a number of 0 or more", field)
		}
		values = append(values, value)
	}
	return values, nil
}

func (c *console) tradeoff(cmd *cobra.Command, f tradeoffFlags, paths []string) error {
	request, err := f.parse(cmd)
	if err != nil {
		return usageError{err}
	}
	ctx := cmd.Context()
	probe := f.rules
	if f.sweep == "distinct" { // which lloyd cannot be checked without
		probe = request.constraint.Apply(probe, 1)
	}
	inputs := append(slices.Clip(paths), f.rules.LimitsFile)
	if err := cmp.Or(checkRules(ctx, probe), f.out.spare(inputs...), f.plot.spare(inputs...)); err != nil {
		return err
	}
	sweep, err := c.runSweep(ctx, f, request, paths)
	if err != nil {
		return err
	}

	err = c.write(f.out, func(w *bufio.Writer) error {
		switch f.output {
		case "csv":
			return report.SweepCSV(w, sweep)
		case "json":
			return report.SweepJSON(w, sweep)
		}
		report.SweepTable(w, sweep)
		return nil
	})
	if err == nil && f.plot.path != "" {
		err = c.write(f.plot, func(w *bufio.Writer) error { return report.SweepPlot(w, sweep, request.plotFormat) })
	}
	switch {
	case err != nil || request.within == nil:
		return err
	case sweep.Tightest == nil:
		return fmt.Errorf("no value of %s that was tried is within %s of the unconstrained code", f.sweep, f.within)
	case f.output == "csv":
		c.note(report.Verdict(sweep))
	}
	return nil
}

func (c *console) runSweep(ctx context.Context, f tradeoffFlags, request sweepRequest, paths []string) (*tradeoff.Sweep, error) {
	weights, rules, err := c.readProblem(f.source, paths, f.rules)
	if err != nil {
		return nil, err
	}
	c.noteIfApproximate(f.rules)
	defer c.working("sweeping", nil)()
	sweep, err := tradeoff.Run(ctx, weights, rules, request.constraint, request.values)
	if err == nil && request.within != nil {
		sweep.Pick(request.within)
	}
	return sweep, err
}
