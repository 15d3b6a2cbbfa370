package audit

import (
	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
)

// checkLimits holds each symbol to its own limits, and names the first that breaks one.
func (a *audit) checkLimits() {
	const name = "symbol limits"
	lengths := a.Lengths
	var numbers []int
	if a.rules.For != "" {
		p, err := a.Placement(a.rules.For)
		if err != nil {
			a.fail(name, "%v", err)
			return
		}
		numbers = p.Numbers
		lengths = codebook.Spread(lengths, numbers)
	}
	fitted := func(list []int) []int {
		if numbers == nil {
			return list
		}
		whole := make([]int, len(lengths)) // a format's lists stop anywhere
		copy(whole, list)
		return whole
	}
	limits := prefixcode.SymbolLimits(fitted(a.rules.Limits.Min), fitted(a.rules.Limits.Max))
	if _, err := prefixcode.FromLengths(lengths, prefixcode.Radix(a.Spelling.Radix()), limits); err != nil {
		a.fail(name, "%v", codebook.WithNames(err, a.Table, numbers))
		return
	}
	a.add(name, "met")
}
