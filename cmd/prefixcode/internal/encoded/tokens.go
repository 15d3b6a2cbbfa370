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
	bytes    *bufio.Reader  // the data if it comes in whole batches of bytes, until it ends
	scanner  *bufio.Scanner // the data otherwise
	ofByte   [256]int       // the symbol plus one, or 0
	longer   *tokenIndex    // made when it is first needed
	offset   int64
	checksum uint32
	symbols  []int
}

func (k *Key) newTokenizer(src io.Reader, kind token.Kind) *tokenizer {
	t := &tokenizer{code: k.code, tokens: k.asBytes, kind: kind}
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
	t.ofByte = symbolsOfBytes(k.code, t.tokens)
	src = io.TeeReader(src, checksummer{&t.checksum})
	if t.kind == token.Bytes && k.code.MaxLen() <= batchDigits/batchSymbols { // so no batch ends early
		t.bytes = bufio.NewReaderSize(src, batchSymbols)
		return t
	}
	t.scanner = bufio.NewScanner(src)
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
	case 2*countLines(tokens) > len(tokens):
		return token.Lines
	}
	return token.Words
}

func countLines(tokens []string) (lines int) {
	for _, text := range tokens {
		if strings.HasSuffix(text, "\n") {
			lines++
		}
	}
	return lines
}

// next returns the next batch, which is empty at the end. It lasts until the next call.
func (t *tokenizer) next() ([]int, error) {
	if t.scanner == nil {
		return t.translate(t.nextBytes())
	}
	t.symbols = t.symbols[:0]
	for digits := 0; len(t.symbols) < batchSymbols && digits < batchDigits && t.scanner.Scan(); {
		text := t.scanner.Bytes()
		symbol, err := t.symbolOf(text)
		if err != nil {
			return nil, err
		}
		t.symbols = append(t.symbols, symbol)
		t.offset += int64(len(text))
		digits += t.code.Length(symbol)
	}
	return t.symbols, t.scanner.Err()
}

func (t *tokenizer) symbolOf(text []byte) (symbol int, err error) {
	symbol = t.ofByte[text[0]] - 1
	if len(text) > 1 {
		if t.longer == nil {
			t.longer, err = newTokenIndex(t.code, t.tokens)
			if err != nil {
				return 0, err
			}
		}
		symbol = t.longer.find(text)
	}
	if symbol < 0 {
		return 0, t.noCodeword(text, t.offset)
	}
	return symbol, nil
}

func (t *tokenizer) noCodeword(text []byte, offset int64) error {
	return fmt.Errorf("%.80q at byte %d has no codeword; the data is cut into %s, which --count can change, and the code must hold every one", text, offset, t.kind)
}

// nextBytes is next for a tokenizer with no scanner, but leaves the bytes as they are.
func (t *tokenizer) nextBytes() ([]byte, error) {
	if t.bytes == nil {
		return nil, nil
	}
	data, err := t.bytes.Peek(batchSymbols)
	if err != nil { // a source is not asked again after its end
		t.bytes = nil
		if err == io.EOF { //nolint:errorlint // an error that wraps it is a failure
			err = nil
		}
	} else {
		_, _ = t.bytes.Discard(len(data)) // they are buffered
	}
	t.offset += int64(len(data))
	return data, err
}

// translate takes what nextBytes has just returned.
func (t *tokenizer) translate(data []byte, readErr error) ([]int, error) {
	t.symbols = slices.Grow(t.symbols[:0], len(data))[:len(data)]
	for i, b := range data {
		t.symbols[i] = t.ofByte[b] - 1
		if t.symbols[i] < 0 {
			return nil, t.noCodeword(data[i:i+1], t.offset-int64(len(data)-i))
		}
	}
	return t.symbols, readErr
}
