package codebook

import (
	"fmt"
	"io"
	"strings"

	"github.com/prefixcode/prefixcode"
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
	text, err := weights.ReadText(name, src, o.Note)
	if err != nil {
		return nil, err
	}
	var listings []*Listing
	if looksLikeObject(text) {
		listings, err = loadSaved(text, o)
	} else {
		listings, err = loadTable(text, o)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for _, l := range listings {
		l.Table.Weights = make([]uint64, len(l.Lengths))
		if err := l.checkSymbols(); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return listings, nil
}

func looksLikeObject(text string) bool {
	rest, found := strings.CutPrefix(strings.TrimSpace(text), "{")
	return found && (rest == "" || strings.IndexAny(strings.TrimSpace(rest), `"}`) == 0)
}

func (l *Listing) checkSymbols() error {
	rows := make(map[string]int, len(l.Table.Symbols))
	for row, symbol := range l.Table.Symbols {
		if first, repeated := rows[symbol]; repeated {
			return fmt.Errorf("the symbol %.80q is listed twice, in rows %d and %d", symbol, first+1, row+1)
		}
		rows[symbol] = row
	}
	return nil
}

// Code returns the listing's code, if it is one that keeps to the options.
func (l *Listing) Code(opts ...prefixcode.Option) (*prefixcode.Code, error) {
	opts = append(opts, prefixcode.Radix(l.Spelling.Radix()))
	if l.Codewords == nil {
		return prefixcode.FromLengths(l.Lengths, opts...)
	}
	return prefixcode.FromCodewords(l.Codewords, opts...)
}
