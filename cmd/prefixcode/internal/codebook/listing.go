package codebook

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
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
	As    string // "lengths" or "codewords", for a column that could be either
	Note  func(string)
}

// Load reads a saved code, a list of lengths or a table of codewords. JPEG's lists may give several codes.
func Load(name string, src io.Reader, o LoadOptions) ([]*Listing, error) {
	src, saved, err := sniffSaved(src)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	var text string
	if saved == nil {
		if text, err = weights.ReadText(name, src, o.Note); err != nil {
			return nil, err
		}
		saved = savedIn(text) // in another encoding, or with its format late
	}
	var listings []*Listing
	switch {
	case saved != nil:
		listings, err = saved.listings()
	case looksLikeObject(text):
		listings, err = loadMapping(text, o)
	default:
		listings, err = loadTable(text, o)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for _, l := range listings {
		if err := cmp.Or(l.checkSymbols(), memory.Reserve(8*int64(len(l.Lengths)))); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		l.Table.Weights = make([]uint64, len(l.Lengths))
	}
	return listings, nil
}

func looksLikeObject(text string) bool {
	rest, found := strings.CutPrefix(strings.TrimSpace(text), "{")
	return found && (rest == "" || strings.IndexAny(strings.TrimSpace(rest), `"}`) == 0)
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
