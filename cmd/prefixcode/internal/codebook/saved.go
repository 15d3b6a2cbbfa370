package codebook

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// sniffSaved decodes src as it streams, if its start shows a saved code in
// UTF-8, so that no limit on tables applies. Otherwise it returns all of src, unpacked.
func sniffSaved(src io.Reader) (io.Reader, *savedDecoder, error) {
	src, head, err := sheet.Sniff(src, 1<<20)
	text := strings.TrimPrefix(head, "\ufeff")
	whole := strings.TrimRightFunc(text, func(r rune) bool { return r == utf8.RuneError }) // a character may be cut
	if err != nil || !utf8.ValidString(whole) || savedIn(text) == nil {
		return src, nil, err
	}
	_, err = io.CopyN(io.Discard, src, int64(len(head)-len(text)))
	return nil, decodeSaved(src, 256<<10), err
}

// savedIn returns the decoded text if it is a saved code, be it damaged or cut short, and otherwise nil.
func savedIn(text string) *savedDecoder {
	// This spares other JSON a pass. Letters could be written as escapes.
	if !strings.Contains(text, `"format"`) && !strings.Contains(text, savedFormat) && !strings.Contains(text, `\u007`) && !strings.Contains(text, `\u006`) {
		return nil
	}
	if d := decodeSaved(strings.NewReader(text), 64<<10); d.isSaved {
		return d
	}
	return nil
}

func (d *savedDecoder) listings() ([]*Listing, error) {
	var saved struct {
		savedHeader
		Symbols []savedSymbol `json:"symbols"` // only what is not a list gets here
	}
	err := json.Unmarshal(fmt.Appendf(nil, "{%s}", bytes.TrimSuffix(d.header, []byte(","))), &saved)
	switch {
	case d.err != nil:
		return nil, d.err
	case saved.Version != savedVersion:
		return nil, fmt.Errorf("this saved code has version %d, and this program reads version %d", saved.Version, savedVersion)
	case err != nil:
		return nil, err
	case d.rows == nil:
		return nil, errors.New(`the saved code has no "symbols"`)
	}
	if err := cmp.Or(d.rows.fault, d.notUTF8); err != nil {
		return nil, err
	}

	l := &Listing{Table: new(weights.Table), Rules: saved.Rules}
	l.Rules.Radix = &saved.Radix
	l.Rules.Alphabet = saved.Alphabet
	if err := l.Rules.Check(context.Background()); err != nil {
		return nil, errors.New(err.Error()) // a fault of the file, so it must not match ErrOption
	}
	l.Spelling, _ = l.Rules.Spelling()
	if saved.Count != "" {
		l.Table.Kind, err = token.ParseKind(saved.Count)
		if err != nil {
			return nil, err
		}
	}
	return []*Listing{l}, l.addSaved(d.rows)
}

// addSaved gathers the pages into a few large slices, so that the room they leave is in one piece too.
func (l *Listing) addSaved(saved *savedRows) error {
	var symbolBytes, codewordBytes int
	for _, p := range saved.pages {
		symbolBytes += p.symbols.Len()
		codewordBytes += p.codewords.Len()
	}
	if err := memory.Reserve(48*int64(saved.count) + int64(symbolBytes) + 2*int64(codewordBytes)); err != nil {
		return err
	}
	var symbols strings.Builder
	symbols.Grow(symbolBytes)
	digits := make([]uint16, 0, codewordBytes)
	l.Lengths = make([]int, 0, saved.count)
	l.Codewords = make([][]uint16, 0, saved.count)
	if saved.count > 0 && saved.pages[0].rows[0].named {
		l.Table.Symbols = make([]string, 0, saved.count)
	}
	taken := make(map[uint16]bool)
	for _, p := range saved.pages {
		symbols.WriteString(p.symbols.String())
		text := symbols.String()[symbols.Len()-p.symbols.Len():]
		var last heldRow
		for _, row := range p.rows {
			symbol := text[last.symbolEnd:row.symbolEnd]
			codeword := p.codewords.String()[last.codewordEnd:row.codewordEnd]
			index := len(l.Lengths)
			start := len(digits)
			var err error
			digits, err = l.Spelling.appendDigits(digits, codeword)
			if err == nil {
				l.Codewords = append(l.Codewords, digits[start:len(digits):len(digits)])
				err = l.addRow(symbol, codeword, row.rowFields, taken)
			}
			if err != nil {
				return fmt.Errorf("symbol %d: %w", index, err)
			}
			last = row
		}
	}
	saved.pages = nil
	return nil
}

// addRow completes the row of the last codeword.
func (l *Listing) addRow(symbol, codeword string, f rowFields, numbersTaken map[uint16]bool) error {
	length := len(l.Codewords[len(l.Lengths)])
	l.Lengths = append(l.Lengths, length)
	if f.named {
		l.Table.Symbols = append(l.Table.Symbols, symbol)
	}
	if f.numbered {
		if numbersTaken[f.number] {
			return fmt.Errorf("the number %d is used twice", f.number)
		}
		numbersTaken[f.number] = true
		l.Numbers = append(l.Numbers, int(f.number))
	}
	switch rows := len(l.Lengths); {
	case length != int(f.length):
		return errLengthDiffers(codeword, length, int(f.length))
	case l.Table.Symbols != nil && len(l.Table.Symbols) != rows, l.Numbers != nil && len(l.Numbers) != rows:
		return errors.New("it does not have the same fields as those before it")
	}
	return nil
}

func errLengthDiffers(codeword string, digits, stated int) error {
	return fmt.Errorf("the codeword %.80q has %d digits, but the length says %d", codeword, digits, stated)
}
