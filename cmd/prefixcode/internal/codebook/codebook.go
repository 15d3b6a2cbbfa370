// Package codebook joins a code to the names of its symbols, and saves and loads the two.
package codebook

import (
	"context"
	"fmt"
	"math/big"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// A Codebook is a code whose symbol i is row i of a table. It serves one goroutine at a time.
type Codebook struct {
	Table       *weights.Table
	Code        *prefixcode.Code
	Rules       Rules
	Spelling    Spelling
	Cost        *big.Rat // Σ weight × penalty, for the weights as written
	Approximate bool

	// Under a format, these are each row's symbol number there, and the code in that order.
	Numbers  []int
	ByNumber *prefixcode.Code

	gap    *big.Rat
	digits []uint16 // buffers for Codeword
	text   []byte
}

// solveBytes bounds the memory of solving and then writing, from measured peaks.
func solveBytes(t *weights.Table, r Rules) int64 {
	perSymbol := int64(40)
	switch {
	case r.DigitCosts != nil:
		perSymbol = 400
	case r.Order != "":
		return orderedBytes(t, r)
	case r.Limits != nil && (t.Floats != nil || r.Penalty != ""):
		perSymbol = 480
	case r.Limits != nil:
		perSymbol = 200
	case r.Algorithm == string(prefixcode.DP):
		return min(4*int64(t.Len())*int64(t.Len()), 512<<20) + 160*int64(t.Len())
	case r.Algorithm != "" && r.Algorithm != string(prefixcode.Auto):
		perSymbol = 160
	case r.Penalty != "":
		perSymbol = 96
	case r.Fringe != nil, r.Radix != nil && *r.Radix > 2, r.Alphabet != "":
		perSymbol = 56
	}
	return perSymbol*int64(t.Len()) + 8*int64(len(t.Floats))
}

// Build finds the optimal code for the table.
func Build(ctx context.Context, t *weights.Table, rules Rules) (*Codebook, error) {
	if full := Alphabet(t, rules); full != t {
		rules.Limits = rules.Limits.forEveryByte(t)
		t = full
	}
	opts, err := rules.Options(ctx)
	if err != nil {
		return nil, err
	}
	if err := memory.ReserveInPieces(solveBytes(t, rules), 16*int64(t.Len())); err != nil {
		return nil, fmt.Errorf("solving for %d symbols: %w", t.Len(), err)
	}
	if rules.Order == SymbolOrder {
		t = sortedBySymbol(t)
	}
	b := &Codebook{Table: t, Rules: rules}
	b.Spelling, err = rules.Spelling()
	if err != nil {
		return nil, err
	}
	if rules.For != "" {
		return b, b.solveForFormat(opts)
	}
	return b, b.solve(t, opts)
}

func (b *Codebook) solve(t *weights.Table, opts []prefixcode.Option) (err error) {
	if t.Floats != nil {
		b.Code, err = prefixcode.New(t.Floats, opts...)
	} else {
		b.Code, err = prefixcode.New(t.Weights, opts...)
	}
	if err == nil {
		b.Cost = unscale(t, b.Code.Cost())
		b.Approximate = b.Code.Approximate()
		b.gap = b.Code.Gap()
	}
	if b.Rules.Limits != nil {
		err = WithNames(err, b.Table, b.Numbers)
	}
	return namingFlag(err)
}

// CostOf returns Σ weight × penalty(length) under the rules' penalty.
func CostOf(ctx context.Context, t *weights.Table, lengths []int, rules Rules) (*big.Rat, error) {
	opts, err := rules.Options(ctx)
	if err != nil {
		return nil, err
	}
	var cost *big.Rat
	if t.Floats != nil {
		cost, err = prefixcode.Cost(t.Floats, lengths, opts...)
	} else {
		cost, err = prefixcode.Cost(t.Weights, lengths, opts...)
	}
	if err != nil {
		return nil, err
	}
	return unscale(t, cost), nil
}

func unscale(t *weights.Table, cost *big.Rat) *big.Rat {
	if t.Floats != nil {
		return cost
	}
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(t.Scale)), nil)
	return cost.Quo(cost, new(big.Rat).SetInt(scale))
}

// Name returns the symbol of row i.
func (b *Codebook) Name(i int) string { return Name(b.Table, i) }

// Codeword returns the text of row i's codeword, which is empty if it has none.
func (b *Codebook) Codeword(i int) string {
	b.digits = b.Code.AppendCodeword(b.digits[:0], i)
	b.text = b.Spelling.Append(b.text[:0], b.digits)
	return string(b.text)
}
