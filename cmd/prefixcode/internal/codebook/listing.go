package codebook

import (
	"cmp"
	"fmt"
	"io"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// A Listing is a code as a file gives it, which may not be a valid one.
type Listing struct {
	Title     string         // where a file holds several
	Table     *weights.Table // the symbols, with weights of 0
	Lengths   []int
	Codewords [][]uint16 // nil if only the lengths are given
	Numbers   []int      // as in Codebook, if saved
	Rules     Rules
	Spelling  Spelling
}

// LoadOptions say what a file may leave open.
type LoadOptions struct {
	Rules Rules  // the radix and alphabet of a table
	As    string // "lengths", "codewords" or "counts" of each length, for a column that could be any
	Table sheet.Options
	Note  func(string)
}

// Load reads a saved code, a list of lengths or a table of codewords. JPEG's lists may give several codes.
func Load(name string, src io.Reader, o LoadOptions) ([]*Listing, error) {
	src, saved, err := sniffSaved(src)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	var listings []*Listing
	if saved == nil {
		listings, saved, err = loadDecoded(name, src, o)
	}
	if err != nil {
		return nil, err
	}
	if saved != nil {
		listings, err = saved.listings()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	for _, l := range listings {
		if err := cmp.Or(l.checkSymbols(), memory.Reserve(8*int64(len(l.Lengths)))); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		l.Table.Weights = make([]uint64, len(l.Lengths))
	}
	return listings, nil
}

// loadDecoded reads a table, or finds a saved code in another encoding or with its format late.
func loadDecoded(name string, src io.Reader, o LoadOptions) (listings []*Listing, saved *savedDecoder, err error) {
	t := &tableReader{LoadOptions: o}
	t.spelling, err = o.Rules.Spelling()
	if err != nil {
		return nil, nil, err
	}
	settings, err := o.Table.For(t.subject())
	if err != nil {
		return nil, nil, err
	}
	f, err := sheet.Load(name, src, settings)
	if err != nil {
		return nil, nil, err
	}
	saved = savedIn(f.Text)
	if saved == nil {
		listings, err = t.read(f)
		if err != nil {
			return nil, nil, err
		}
	}
	f.Tell(o.Note)
	return listings, saved, nil
}

// Check reports a bad option before any input is read.
func (o LoadOptions) Check() error {
	_, err := o.Table.For(new(tableReader).subject())
	return err
}

func (l *Listing) checkSymbols() error {
	firsts, err := new(token.Set).AddAll(l.Table.Symbols)
	for row, first := range firsts {
		if first != row {
			return fmt.Errorf("the symbol %.80q is listed twice, in rows %d and %d", l.Table.Symbols[row], first+1, row+1)
		}
	}
	return err
}

// Code returns the listing's code, if it is one that keeps to the options.
func (l *Listing) Code(opts ...prefixcode.Option) (*prefixcode.Code, error) {
	opts = append(opts, prefixcode.Radix(l.Spelling.Radix()))
	if l.Codewords == nil {
		return prefixcode.FromLengths(l.Lengths, opts...)
	}
	return prefixcode.FromCodewords(l.Codewords, opts...)
}
