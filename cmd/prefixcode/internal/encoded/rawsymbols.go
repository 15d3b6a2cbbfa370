package encoded

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

// A layout is how symbols stand in the data.
type layout int

const (
	exactData       layout = iota // every byte belongs to a symbol
	typedCharacters               // white space is no symbol, and is passed over
	spacedNames                   // white space parts the symbols
	namedLines                    // each line holds a symbol
)

// A vocabulary is what each symbol stands for. Bare codewords cannot record that,
// so it follows from the code and the options alone, and never from the data.
type vocabulary struct {
	key         *Key
	options     RawOptions
	tokens      []string
	kind        token.Kind
	layout      layout
	hasLineFeed bool
}

func newVocabulary(k *Key, o RawOptions) *vocabulary {
	t := k.newTokenizer(strings.NewReader(""), o.Kind)
	v := &vocabulary{key: k, options: o, tokens: t.tokens, kind: t.kind}
	if k.asText == nil && o.Kind == token.Words {
		v.tokens = make([]string, k.code.Len())
		for symbol := range v.tokens {
			v.tokens[symbol] = strconv.Itoa(symbol)
		}
	}
	hasSpace := false
	for symbol, text := range v.tokens {
		if k.code.Length(symbol) > 0 {
			hasSpace = hasSpace || strings.ContainsFunc(text, unicode.IsSpace)
			v.hasLineFeed = v.hasLineFeed || strings.Contains(text, "\n")
		}
	}
	switch {
	case o.Kind == token.Lines && k.asLines != nil:
		v.layout = namedLines
	case hasSpace, k.kind != token.None:
	case v.kind == token.Words:
		v.layout = spacedNames
	case k.asBytes == nil:
		v.layout = typedCharacters
	}
	return v
}

// cut returns a function that gives the next batch of the data's symbols.
func (v *vocabulary) cut(src io.Reader) (func() ([]int, error), error) {
	if v.layout != exactData {
		s, err := newTypedScanner(v, src)
		return s.next, err
	}
	line := &lineEndReader{src: bufio.NewReaderSize(src, 64<<10), drop: !v.hasLineFeed}
	t := v.key.newTokenizer(line, v.options.Kind)
	return func() ([]int, error) {
		symbols, err := t.next()
		if err != nil && v.key.asBytes != nil && v.key.kind == token.None && v.options.Kind == token.None {
			return nil, fmt.Errorf("%w; for numbers between spaces, use --count words", err)
		}
		if err == nil && len(symbols) == 0 {
			v.noteLineEnd(line)
		}
		return symbols, err
	}, nil
}

// noteLineEnd says what became of a last line feed, where that may surprise.
func (v *vocabulary) noteLineEnd(line *lineEndReader) {
	typed := line.lineFeeds == 1 && v.options.Form != RawBytes
	switch {
	case !line.endsLine:
	case line.drop && !typed:
		v.options.Note("the line feed at the end has no codeword, and was left out")
	case !line.drop && typed && v.kind != token.Lines:
		v.options.Note("the line feed at the end was encoded too; printf in place of echo leaves it out")
	}
}

// A lineEndReader finds whether the data ends in a line feed, and can leave that out.
type lineEndReader struct {
	src       *bufio.Reader
	drop      bool
	lineFeeds int64
	endsLine  bool
}

func (r *lineEndReader) Read(p []byte) (int, error) {
	const heldBack = len("\r\n")
	ready, err := r.src.Peek(max(r.src.Buffered(), heldBack+1))
	switch {
	case err == nil:
		ready = ready[:len(ready)-heldBack]
	case err != io.EOF || len(ready) == 0: //nolint:errorlint // an error that wraps it is a failure
		return 0, err
	default:
		r.endsLine = ready[len(ready)-1] == '\n'
		if r.drop && (string(ready) == "\n" || string(ready) == "\r\n") {
			r.lineFeeds++
			return 0, io.EOF
		}
		ready = ready[:1]
	}
	n, err := r.src.Read(p[:min(len(p), len(ready))])
	r.lineFeeds += int64(bytes.Count(p[:n], []byte("\n")))
	return n, err
}

// A typedScanner finds symbols among white space.
type typedScanner struct {
	*vocabulary
	scanner *bufio.Scanner
	index   *tokenIndex
	symbols []int
	found   int64
	inGap   bool
	noted   bool
}

func newTypedScanner(v *vocabulary, src io.Reader) (s *typedScanner, err error) {
	s = &typedScanner{vocabulary: v, scanner: bufio.NewScanner(src)}
	names := v.tokens
	if v.layout == namedLines {
		names = v.key.asText // the scanner drops the line ends
	}
	longest := 0
	for _, text := range v.tokens {
		longest = max(longest, len(text))
	}
	s.scanner.Buffer(nil, longest+bufio.MaxScanTokenSize)
	switch v.layout {
	case spacedNames:
		s.scanner.Split(bufio.ScanWords)
	case namedLines:
		s.scanner.Split(bufio.ScanLines)
	default:
		s.scanner.Split(v.kind.Split())
	}
	s.index, err = newTokenIndex(v.key.code, names)
	return s, err
}

func (s *typedScanner) next() ([]int, error) {
	s.symbols = s.symbols[:0]
	for digits := 0; len(s.symbols) < batchSymbols && digits < batchDigits && s.scanner.Scan(); {
		text := s.scanner.Bytes()
		symbol := s.index.find(text)
		known := symbol >= 0
		if !known && len(bytes.TrimSpace(text)) == 0 {
			s.inGap = true
			continue
		}
		if !known {
			return nil, s.noCodeword(quote.Short(string(text)))
		}
		if s.inGap && !s.noted {
			s.noted = true
			s.options.Note("white space has no codeword, and was left out")
		}
		s.symbols = append(s.symbols, symbol)
		s.found++
		digits += s.key.code.Length(symbol)
	}
	if s.scanner.Err() == bufio.ErrTooLong { //nolint:errorlint // the scanner's own, never wrapped
		return nil, s.noCodeword("a very long word")
	}
	return s.symbols, s.scanner.Err()
}

func (s *typedScanner) noCodeword(what string) error {
	advice := ""
	if s.layout == spacedNames {
		advice = "; put white space between the symbols"
	}
	return fmt.Errorf("%s at position %d has no codeword%s", what, s.found, advice)
}

// A symbolWriter writes what symbols stand for.
type symbolWriter struct {
	*vocabulary
	w       *bufio.Writer
	written int64
	last    string
}

func (s *symbolWriter) write(symbols []int) error {
	for _, symbol := range symbols {
		text := s.tokens[symbol]
		if text == "" && s.key.asBytes != nil {
			return fmt.Errorf("the symbol at position %d stands for no byte; --count words writes the symbols' names", s.written)
		}
		if s.layout == spacedNames && s.written > 0 {
			s.w.WriteByte(' ')
		}
		if _, err := s.w.WriteString(text); err != nil {
			return err
		}
		s.last = text
		s.written++
	}
	return nil
}
