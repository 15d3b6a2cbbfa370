package cli

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/spf13/cobra"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/audit"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/report"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

type checkFlags struct {
	rules   codebook.Rules
	code    codeSource
	weights []string
	source  weightSource
	out     destination
}

func (c *console) checkCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check [CODE]",
		Short: "Say whether a code is valid, within constraints and optimal",
		Long: `Check a saved code, a list of lengths or a table of codewords.

The check fails if the code is not prefix-free, breaks a constraint, or lacks a
symbol that has weight. A saved code's own constraints apply unless a flag
replaces them. An incomplete code, or one that is not optimal, is only reported.`,
		Example: `  prefixcode check code.json --weights counts.csv
  prefixcode check --for jpeg luminance.tsv
  echo 2 1 3 3 | prefixcode check --max-len 3`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return c.check(cmd.Context(), f, orStdin(args)[0]) },
	}
	cmd.Flags().StringArrayVar(&f.weights, "weights", nil, "measure the distance from the optimum for the weights in `FILE`; may be repeated")
	f.code.addFlags(cmd)
	addRuleFlags(cmd, &f.rules)
	f.out.addFlag(cmd)
	f.source.addFlags(cmd)
	return cmd
}

func (c *console) check(ctx context.Context, f checkFlags, path string) error {
	if path == "-" && slices.Contains(f.weights, "-") {
		return usageError{errors.New("the code and the weights cannot both come from standard input")}
	}
	if path == "-" && f.rules.LimitsFile == "-" {
		return usageError{errors.New("the code and the limits cannot both come from standard input")}
	}
	if err := cmp.Or(checkRules(ctx, f.rules), f.out.spare(append(f.weights, path, f.rules.LimitsFile)...)); err != nil {
		return err
	}
	listings, err := c.loadCode(path, f.rules, f.code)
	if err != nil {
		return err
	}
	limits, err := c.readLimits(f.rules.LimitsFile, &f.source, f.weights)
	if err != nil {
		return err
	}
	given := sync.OnceValues(func() (*weights.Table, error) {
		if f.weights == nil {
			return nil, nil
		}
		return c.readWeights(f.source, f.weights)
	})

	var findings []audit.Finding
	for _, l := range listings {
		rules, err := f.rules.Over(l.Rules)
		if err != nil {
			return usageError{err}
		}
		rules.Limits, err = limitsFor(l, rules, limits, given)
		if err != nil {
			return err
		}
		if l.Numbers == nil {
			_ = c.notePlacement(l.Table, rules.For) // the audit reports what cannot be placed
		}
		found, err := audit.Check(ctx, l, rules, func() (*weights.Table, error) {
			t, err := given()
			if err == nil && t != nil && l.Table.Symbols == nil && t.Len() != len(l.Lengths) {
				err = c.notePlacement(t, rules.For)
			}
			return t, err
		})
		if err != nil {
			return err
		}
		if l.Title != "" {
			findings = append(findings, audit.Finding{Name: "table", Text: quote.Visible(l.Title)})
		}
		findings = append(findings, found...)
	}
	if _, err := given(); err != nil { // a code that is not prefix-free has not asked for them
		return err
	}
	err = c.write(f.out, func(w *bufio.Writer) error {
		report.Findings(w, findings)
		return nil
	})
	if failed := slices.IndexFunc(findings, func(f audit.Finding) bool { return f.Failed }); err == nil && failed >= 0 {
		return fmt.Errorf("the check failed: %s: %s", findings[failed].Name, findings[failed].Text)
	}
	return err
}
