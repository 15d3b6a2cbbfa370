package encoded

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

// A batch ends at this many symbols or digits, whichever comes first.
const batchSymbols, batchDigits = 1 << 16, 1 << 22

// A tokenizer turns data into symbols.
type tokenizer struct {
	code     *prefixcode.Code
	tokens   []string
	kind     token.Kind
	scanner  *bufio.Scanner
	ofByte   [256]int // the symbol plus one, which spares most look-ups in the map
	ofToken  map[string]int
	offset   int64
	checksum uint32
	symbols  []int
}

func (k *Key) newTokenizer(src io.Reader, kind token.Kind) *tokenizer {
	t := &tokenizer{code: k.code, tokens: k.asBytes, kind: kind, ofToken: make(map[string]int)}
	switch {
	case kind == token.Lines && k.asLines != nil:
		t.tokens = k.asLines
	case k.asText != nil && (kind > token.Bytes || k.asBytes == nil):
		t.tokens = k.asText
	}
	if t.kind == token.None {
		t.kind = k.kind
	}
	if t.kind == token.None {
		t.kind = likelyKind(t.tokens)
	}
	for symbol, text := range t.tokens {
		switch {
		case k.code.Length(symbol) == 0:
		case len(text) == 1:
			t.ofByte[text[0]] = symbol + 1
		default:
			t.ofToken[text] = symbol + 1
		}
	}
	t.scanner = bufio.NewScanner(io.TeeReader(src, checksummer{&t.checksum}))
	t.scanner.Split(t.kind.Split())
	t.scanner.Buffer(make([]byte, bufio.MaxScanTokenSize), bufio.MaxScanTokenSize)
	return t
}

func likelyKind(tokens []string) token.Kind {
	switch {
	case !slices.ContainsFunc(tokens, func(text string) bool { return len(text) > 1 }):
		return token.Bytes
	case !slices.ContainsFunc(tokens, func(text string) bool { return utf8.RuneCountInString(text) > 1 }):
		return token.Runes
	case 2*len(slices.DeleteFunc(slices.Clone(tokens), func(text string) bool { return strings.HasSuffix(text, "\n") })) < len(tokens):
		return token.Lines
	}
	return token.Words
}

// next returns the next batch, which is empty at the end. It lasts until the next call.
func (t *tokenizer) next() ([]int, error) {
	t.symbols = t.symbols[:0]
	for digits := 0; len(t.symbols) < batchSymbols && digits < batchDigits && t.scanner.Scan(); {
		text := t.scanner.Bytes()
		symbol := t.ofByte[text[0]] - 1
		if len(text) > 1 {
			symbol = t.ofToken[string(text)] - 1
		}
		if symbol < 0 {
			return nil, fmt.Errorf("%.80q at byte %d has no codeword; the data is cut into %s, which --count can change, and the code must hold every one", text, t.offset, t.kind)
		}
		t.symbols, t.offset, digits = append(t.symbols, symbol), t.offset+int64(len(text)), digits+t.code.Length(symbol)
	}
	return t.symbols, t.scanner.Err()
}
