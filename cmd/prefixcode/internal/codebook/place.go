package codebook

import (
	"fmt"
	"math"
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// A Placement gives each row of a table its symbol number in a format.
type Placement struct {
	Numbering Numbering
	Numbers   []int
	Note      string // what was assumed, if anything
}

// Place numbers the symbols as the format does, and refuses a table in which only some have a number.
// With no format, it takes the numbering that all of the symbols suggest.
func Place(t *weights.Table, format string) (Placement, error) {
	f := prefixcode.Format(format)
	const mostNumbers = math.MaxUint16 + 1 // more symbols cannot each have one, and would be slow to try
	if f != "" && t.Symbols != nil && t.Kind == token.None && len(t.Symbols) <= mostNumbers {
		return placeWritten(t, f)
	}
	numbering := NumberingOf(t)
	if f != "" && t.Symbols != nil && (numbering == ByRow || !codesBytes(f)) {
		return placeByRow(t, f), nil
	}
	numbers, _ := numbering.Numbers(t) // NumberingOf has tried it
	return Placement{Numbering: numbering, Numbers: numbers}, nil
}

func codesBytes(f prefixcode.Format) bool {
	return f != prefixcode.DeflateDist && f != prefixcode.DeflatePrecode && f != prefixcode.Bzip2
}

func placeByRow(t *weights.Table, f prefixcode.Format) Placement {
	numbers, _ := ByRow.Numbers(t)
	note := fmt.Sprintf("not every symbol has a number in %s, so --for numbers them by row, from 0", f)
	return Placement{Numbering: ByRow, Numbers: numbers, Note: note}
}

// What numberIn gives in place of a number.
const (
	noNumber  = -1
	afterLast = -2 // bzip2's EOB, which follows the highest symbol in use
)

func placeWritten(t *weights.Table, f prefixcode.Format) (Placement, error) {
	c := takeCensus(t.Symbols, f)
	p := Placement{Numbers: make([]int, len(t.Symbols))}
	p.Numbering, p.Note = c.numbering(f)
	atOwnRow, elsewhere := 0, 0
	for row, symbol := range t.Symbols {
		number := p.Numbering.numberIn(f, symbol)
		p.Numbers[row] = number
		if number == row {
			atOwnRow++
		} else if number != noNumber {
			elsewhere++
		}
	}
	if odd := slices.Index(p.Numbers, noNumber); odd >= 0 {
		// A whole alphabet in order, such as ASCII with names for its controls, shows where the names belong.
		const convincingRows = 16
		if c.plainWords(f) || elsewhere == 0 && atOwnRow >= convincingRows {
			return placeByRow(t, f), nil
		}
		return p, fmt.Errorf("the symbol %.80q in row %d has no number in %s; write the symbols as their numbers, such as 17 or 0x11", t.Symbols[odd], odd+1, f)
	}
	return p, p.settle(t.Symbols, f)
}

// settle places bzip2's EOB, and refuses numbers that no format has or that are taken twice.
// The library knows each format's own last symbol.
func (p Placement) settle(symbols []string, f prefixcode.Format) error {
	end := max(slices.Max(append(slices.Clip(p.Numbers), 0)), 1) + 1
	rowOf := make(map[int]int)
	for row, number := range p.Numbers {
		if number == afterLast {
			number = end
			p.Numbers[row] = end
		}
		if number > math.MaxUint16 {
			return fmt.Errorf("the symbol %.80q in row %d is past the last symbol of %s", symbols[row], row+1, f)
		}
		if first, taken := rowOf[number]; taken {
			return fmt.Errorf("the symbols %.80q and %.80q, in rows %d and %d, are both number %d in %s", symbols[first], symbols[row], first+1, row+1, number, f)
		}
		rowOf[number] = row
	}
	return nil
}

// Placement returns the numbers that were saved with the listing, or else those that its symbols have in the format.
func (l *Listing) Placement(format string) (Placement, error) {
	if l.Numbers != nil {
		return Placement{Numbers: l.Numbers}, nil
	}
	return Place(l.Table, format)
}

// InNumberOrder returns the listing with each symbol at the number that the format gives it.
func (l *Listing) InNumberOrder(format string) (*Listing, error) {
	p, err := l.Placement(format)
	if err != nil {
		return nil, err
	}
	return &Listing{Table: new(weights.Table), Lengths: Spread(l.Lengths, p.Numbers), Codewords: Spread(l.Codewords, p.Numbers), Spelling: l.Spelling}, nil
}
