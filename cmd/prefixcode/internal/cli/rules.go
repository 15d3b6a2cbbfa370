package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
)

func addRuleFlags(cmd *cobra.Command, r *codebook.Rules) {
	defer group(cmd, groupConstraints)()
	flags := cmd.Flags()
	flags.Var(optionalInt{&r.MaxLen}, "max-len", "no codeword is longer than `L`")
	flags.Var(optionalInt{&r.MinLen}, "min-len", "no codeword is shorter than `L`")
	flags.Var(optionalInt{&r.Fringe}, "fringe", "the longest and shortest lengths differ by `F` at most")
	flags.Var(intList{&r.Lengths}, "lengths", "every length is from `LIST`, such as 5,9,14 or 4,8-12")
	flags.Var(optionalInt{&r.Distinct}, "distinct", "use at most `G` different lengths")
	flags.StringVar(&r.LimitsFile, "limits", "", "give symbols their own lengths from `FILE`, with the columns symbol, min_len and max_len; it may be the weight table")
	addSpellingFlags(cmd, r)
	flags.Var(wholeList{intList{&r.DigitCosts}}, "digit-costs", "minimise the summed cost of the digits, which cost `LIST`, such as 1,1,2; sets the radix")
	flags.StringVar(&r.Penalty, "penalty", "", "cost `P` of a length: linear (default), square, quadratic:b, exp:t, expansion:λ or table:c1,c2,…")
	flags.BoolVar(&r.KeepZeros, "keep-zeros", false, "give symbols of weight 0 a codeword too")
	addChoiceFlag(cmd, &r.Order, "order", "", "codewords sort as the symbols do, in the `ORDER` of the input or of their bytes", codebook.RowOrder, codebook.SymbolOrder)
	flags.StringVar(&r.For, "for", "", fmt.Sprint("keep to the rules of `FORMAT`, one of ", prefixcode.Formats()))
	complete(cmd, "for", prefixcode.Formats()...)
	flags.StringVar(&r.Algorithm, "algorithm", "", fmt.Sprint("force the method `NAME`, one of ", prefixcode.Algorithms()))
	flags.Var(optionalShare{"tolerance", &r.Tolerance}, "tolerance", "let a search stop at a code proven within `PERCENT` of the optimum, such as 0.01%")
	complete(cmd, "algorithm", prefixcode.Algorithms()...)
	complete(cmd, "penalty", "linear", "square", "quadratic:", "exp:", "expansion:", "table:")
}

// checkRules reports faults in the constraints before any input is read.
func checkRules(ctx context.Context, r codebook.Rules) error {
	err := r.Check(ctx)
	if err != nil && !errors.Is(err, prefixcode.ErrInfeasible) {
		return usageError{err}
	}
	return err
}

func addSpellingFlags(cmd *cobra.Command, r *codebook.Rules) {
	flags := cmd.Flags()
	flags.Var(optionalInt{&r.Radix}, "radix", "codewords use `D` different digits, from 2 to 65536 (default 2)")
	flags.StringVar(&r.Alphabet, "alphabet", "", "spell the digits as `CHARS`, which sets the radix")
}

func (c *console) noteIfApproximate(r codebook.Rules) {
	if prefixcode.Algorithm(r.Algorithm) == prefixcode.Lloyd {
		c.note("lloyd is approximate, so the result may not be optimal")
	}
}
