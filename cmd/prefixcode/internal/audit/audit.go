// Package audit checks a code that came from elsewhere.
package audit

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// A Finding is one fact about a code. Its text is safe to print.
type Finding struct {
	Name, Text string
	Failed     bool
}

type audit struct {
	*codebook.Listing
	ctx      context.Context
	rules    codebook.Rules
	findings []Finding
	sums     []int // of each codeword's digit costs, if the rules have those
	stricter bool  // some decoders refuse the code, though its format allows it
}

// Check reports on a listing under the rules and, unless they are nil, the
// weights, for which it makes room by dropping the listing's codewords.
// A code that is valid but incomplete or not optimal fails nothing.
func Check(ctx context.Context, l *codebook.Listing, rules codebook.Rules, readWeights func() (*weights.Table, error)) ([]Finding, error) {
	a := audit{Listing: l, ctx: ctx, rules: rules}
	bytes := 32 * int64(len(l.Lengths)) // for the codes made of the listing, one at a time
	if err := memory.ReserveInPieces(bytes, 16*int64(len(l.Lengths))); err != nil {
		return nil, fmt.Errorf("checking %d symbols: %w", len(l.Lengths), err)
	}
	counts := make(map[int]int)
	for _, length := range l.Lengths {
		counts[length]++
	}
	a.add("symbols", "%d, of which %d have a codeword", len(l.Lengths), len(l.Lengths)-counts[0])
	delete(counts, 0)
	if used := slices.Sorted(maps.Keys(counts)); len(used) > 0 {
		a.add("lengths", "%d to %d, %d distinct, in radix %d", used[0], used[len(used)-1], len(used), l.Spelling.Radix())
	}
	kraft := kraftSum(counts, l.Spelling.Radix())
	code := a.checkPrefixFree()
	a.add("Kraft sum", "%s", codebook.KraftText(kraft))
	if code == nil {
		return a.findings, nil
	}
	if code.Complete() {
		a.add("complete", "yes")
	} else {
		a.add("complete", "no, there is room for more codewords")
	}
	a.checkOrder()
	if err := a.checkRules(); err != nil {
		return nil, err
	}
	if rules.Order != "" {
		a.checkSorted()
	}
	if rules.Limits != nil {
		a.checkLimits()
	}
	if err := a.sumDigitCosts(code); err != nil {
		return nil, err
	}
	l.Codewords = nil
	given, err := readWeights()
	if err == nil && given != nil {
		err = a.checkCost(given)
	}
	return a.findings, err
}

func (a *audit) add(name, format string, args ...any) {
	a.findings = append(a.findings, Finding{Name: name, Text: fmt.Sprintf(format, args...)})
}

func (a *audit) fail(name, format string, args ...any) {
	a.add(name, format, args...)
	a.findings[len(a.findings)-1].Failed = true
}

// kraftSum takes the count of each length, which need not be those of a code.
func kraftSum(counts map[int]int, radix int) *big.Rat {
	used, all := big.NewInt(0), big.NewInt(1)
	depth := 0
	base := big.NewInt(int64(radix))
	for _, length := range slices.Sorted(maps.Keys(counts)) {
		for ; depth < length; depth++ {
			used.Mul(used, base)
			all.Mul(all, base)
		}
		used.Add(used, big.NewInt(int64(counts[length])))
	}
	return new(big.Rat).SetFrac(used, all)
}

func (a *audit) describe(row int) string {
	return fmt.Sprintf("%s of symbol %s", quote.Visible(string(a.Spelling.Append(nil, a.Codewords[row]))), quote.Visible(codebook.Name(a.Table, row)))
}

func (a *audit) checkPrefixFree() *prefixcode.Code {
	code, err := a.Code()
	switch clash, clashes := errors.AsType[*prefixcode.ClashError](err); {
	case clashes:
		a.fail("prefix-free", "the codeword %s starts the codeword %s", a.describe(clash.Prefix), a.describe(clash.Symbol))
	case err != nil:
		a.fail("prefix-free", "%v", err)
	case a.Codewords == nil:
		a.add("prefix-free", "yes, a prefix code with these lengths exists")
	default:
		a.add("prefix-free", "yes")
	}
	return code
}

// checkOrder takes the symbols of each length in the order of their rows, or else of their numbers.
func (a *audit) checkOrder() {
	if a.Codewords == nil {
		return
	}
	stray := firstStray(a.Listing)
	if stray < 0 || a.canonicalByNumber() {
		a.add("canonical", "yes")
	} else {
		a.add("canonical", "no, from the codeword %s on", a.describe(stray))
	}
}

func (a *audit) canonicalByNumber() bool {
	l, err := a.InNumberOrder(a.rules.For)
	return err == nil && firstStray(l) < 0
}

func firstStray(l *codebook.Listing) int {
	canonical, _ := prefixcode.FromLengths(l.Lengths, prefixcode.Radix(l.Spelling.Radix())) // they are those of a code
	var expected []uint16
	for row, digits := range l.Codewords {
		expected = canonical.AppendCodeword(expected[:0], row)
		if !slices.Equal(digits, expected) {
			return row
		}
	}
	return -1
}

// checkRules tries each constraint alone, so that every broken one is reported.
func (a *audit) checkRules() error {
	r := a.rules
	for _, c := range []struct {
		name  string
		given bool
		rules codebook.Rules
	}{
		{"max length", r.MaxLen != nil, codebook.Rules{MaxLen: r.MaxLen}},
		{"min length", r.MinLen != nil, codebook.Rules{MinLen: r.MinLen}},
		{"fringe", r.Fringe != nil, codebook.Rules{Fringe: r.Fringe}},
		{"allowed lengths", r.Lengths != nil, codebook.Rules{Lengths: r.Lengths}},
		{"distinct lengths", r.Distinct != nil, codebook.Rules{Distinct: r.Distinct}},
		{"penalty", r.Penalty != "" && r.DigitCosts == nil, codebook.Rules{Penalty: r.Penalty}},
		{"all symbols coded", r.KeepZeros, codebook.Rules{KeepZeros: true}},
		{"rules of " + r.For, r.For != "", codebook.Rules{For: r.For}},
	} {
		if !c.given {
			continue
		}
		opts, err := c.rules.Options(a.ctx)
		if err != nil {
			return err
		}
		l := &codebook.Listing{Table: a.Table, Lengths: a.Lengths, Spelling: a.Spelling}
		if c.rules.For != "" { // only a format has a say in the codewords, which are slow to check
			l, err = a.InNumberOrder(r.For)
			if err != nil {
				a.fail(c.name, "%v", err)
				continue
			}
		}
		code, err := l.Code(opts...)
		if err != nil {
			a.fail(c.name, "%s", withName(err.Error(), l.Table))
			continue
		}
		a.add(c.name, "met")
		if note := decoderNote(prefixcode.Format(c.rules.For), code); note != "" {
			a.add("note", "%s", note)
			a.stricter = true
		}
	}
	return nil
}

// withName puts the symbol's name in a message of the library, which knows only its position.
func withName(message string, t *weights.Table) string {
	var row int
	if _, err := fmt.Sscanf(message, "symbol %d", &row); err != nil || row >= len(t.Symbols) {
		return message
	}
	return "symbol " + quote.Visible(t.Symbols[row]) + message[len(fmt.Sprint("symbol ", row)):]
}
