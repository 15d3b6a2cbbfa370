package codebook

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

type savedSymbol struct {
	Symbol   *string `json:"symbol"`
	Base64   []byte  `json:"symbol_base64"`
	Number   *uint16 `json:"number"`
	Length   uint16  `json:"length"`
	Codeword string  `json:"codeword"`
}

func loadSaved(text string, o LoadOptions) ([]*Listing, error) {
	var saved struct {
		savedHeader
		Symbols []savedSymbol `json:"symbols"`
	}
	err := json.Unmarshal([]byte(text), &saved)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("line %d: %w", 1+strings.Count(text[:min(int(syntax.Offset), len(text))], "\n"), err)
	}
	switch {
	case saved.Format != savedFormat:
		return loadMapping(text, o)
	case saved.Version != savedVersion:
		return nil, fmt.Errorf("this saved code has version %d, and this program reads version %d", saved.Version, savedVersion)
	case err != nil:
		return nil, err
	case saved.Symbols == nil:
		return nil, errors.New(`the saved code has no "symbols"`)
	}

	l := &Listing{Table: new(weights.Table), Rules: saved.Rules, Codewords: [][]uint16{}}
	l.Rules.Radix, l.Rules.Alphabet = &saved.Radix, saved.Alphabet
	if err := l.Rules.Check(context.Background()); err != nil {
		return nil, errors.New(err.Error()) // a fault of the file, so it must not match ErrOption
	}
	l.Spelling, _ = l.Rules.Spelling()
	if saved.Count != "" {
		if l.Table.Kind, err = token.ParseKind(saved.Count); err != nil {
			return nil, err
		}
	}
	taken := make(map[uint16]bool)
	for i, s := range saved.Symbols {
		if err := l.addSaved(s, taken); err != nil {
			return nil, fmt.Errorf("symbol %d: %w", i, err)
		}
	}
	return []*Listing{l}, nil
}

func (l *Listing) addSaved(s savedSymbol, numbersTaken map[uint16]bool) error {
	digits, err := l.Spelling.Parse(s.Codeword)
	if err != nil {
		return err
	}
	l.Lengths, l.Codewords = append(l.Lengths, len(digits)), append(l.Codewords, digits)
	if s.Symbol != nil {
		l.Table.Symbols = append(l.Table.Symbols, *s.Symbol)
	} else if s.Base64 != nil {
		l.Table.Symbols = append(l.Table.Symbols, string(s.Base64))
	}
	if s.Number != nil {
		if l.Numbers = append(l.Numbers, int(*s.Number)); numbersTaken[*s.Number] {
			return fmt.Errorf("the number %d is used twice", *s.Number)
		}
		numbersTaken[*s.Number] = true
	}
	switch rows := len(l.Lengths); {
	case len(digits) != int(s.Length):
		return errLengthDiffers(s.Codeword, len(digits), int(s.Length))
	case l.Table.Symbols != nil && len(l.Table.Symbols) != rows, l.Numbers != nil && len(l.Numbers) != rows:
		return errors.New("it does not have the same fields as those before it")
	}
	return nil
}

func errLengthDiffers(codeword string, digits, stated int) error {
	return fmt.Errorf("the codeword %.80q has %d digits, but the length says %d", codeword, digits, stated)
}
