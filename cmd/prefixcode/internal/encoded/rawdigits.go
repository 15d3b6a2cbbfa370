package encoded

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/codec"
)

// A digitForm is codewords as text, spelled as the command prints them everywhere.
type digitForm struct {
	coder    *codec.Coder
	code     *prefixcode.Code
	spelling codebook.Spelling
	digitOf  map[rune]uint16 // nil if the digits are numbers joined by dots
	ofASCII  [256]int32      // the digit plus one, or 0 where the slow way must decide
}

func newDigitForm(coder *codec.Coder, code *prefixcode.Code, l *codebook.Listing) *digitForm {
	f := &digitForm{coder: coder, code: code, spelling: l.Spelling}
	if string(l.Spelling.Append(nil, []uint16{0, 0})) == "0.0" {
		return f
	}
	f.digitOf = make(map[rune]uint16)
	for digit := range code.Radix() {
		character, _ := utf8.DecodeRune(l.Spelling.Append(nil, []uint16{uint16(digit)}))
		f.digitOf[character] = uint16(digit)
		if l.Rules.Alphabet == "" {
			f.digitOf[unicode.ToUpper(character)] = uint16(digit)
		}
	}
	for character, digit := range f.digitOf {
		if character < utf8.RuneSelf && character != '\n' {
			f.ofASCII[character] = int32(digit) + 1
		}
	}
	return f
}

func (f *digitForm) write(w *bufio.Writer, next func() ([]int, error)) error {
	var digits []uint16
	var text []byte
	for {
		symbols, err := next()
		if err != nil {
			return err
		}
		if len(symbols) == 0 {
			break
		}
		if f.digitOf == nil && digits != nil {
			w.WriteByte('.')
		}
		digits, err = f.coder.EncodeDigits(digits[:0], symbols)
		if err != nil {
			return err
		}
		text = f.spelling.Append(text[:0], digits)
		if _, err := w.Write(text); err != nil {
			return err
		}
	}
	if _, isDigit := f.digitOf['\n']; isDigit {
		return nil
	}
	return w.WriteByte('\n')
}

func (f *digitForm) read(src io.Reader, _ int64, emit func([]int) error) error {
	const batch = 1 << 17 // longer than any codeword
	text := newPlacedReader(src)
	var digits []uint16
	var symbols []int
	var offset int64
	for {
		var readErr, err error
		digits, readErr = f.appendDigits(digits, text, batch)
		symbols, err = f.coder.DecodeDigits(symbols[:0], digits)
		if err := emit(symbols); err != nil {
			return err
		}
		used := totalLength(f.code, symbols)
		offset += used
		digits = digits[:copy(digits, digits[used:])]
		ended := readErr == io.EOF //nolint:errorlint // an error that wraps it is a failure
		switch {
		case errors.Is(err, codec.ErrUnassigned):
			return fmt.Errorf("no codeword matches the digits from digit %d on: %s", offset, f.excerpt(digits))
		case ended && len(digits) > 0:
			return fmt.Errorf("it ends inside a codeword, which starts at digit %d: %s", offset, f.excerpt(digits))
		case ended:
			return nil
		case readErr != nil:
			return readErr
		}
	}
}

func totalLength(code *prefixcode.Code, symbols []int) (total int64) {
	for _, symbol := range symbols {
		total += int64(code.Length(symbol))
	}
	return total
}

func (f *digitForm) excerpt(digits []uint16) string {
	const most = 32
	text := string(f.spelling.Append(nil, digits[:min(len(digits), most)]))
	if len(digits) > most {
		text += "…"
	}
	return text
}

// appendDigits reads until dst holds at least size digits. It returns those before an error too.
func (f *digitForm) appendDigits(dst []uint16, text *placedReader, size int) ([]uint16, error) {
	next := f.nextCharacter
	if f.digitOf == nil {
		next = f.nextNumber
	}
	for len(dst) < size {
		dst = f.appendRun(dst, text)
		digit, err := next(text)
		if err != nil {
			return dst, err
		}
		dst = append(dst, digit)
	}
	return dst, nil
}

// appendRun takes the ASCII digits that come next in the buffer, which are nearly always all of it.
func (f *digitForm) appendRun(dst []uint16, text *placedReader) []uint16 {
	buffered, _ := text.src.Peek(text.src.Buffered())
	n := 0
	for n < len(buffered) && f.ofASCII[buffered[n]] > 0 {
		dst = append(dst, uint16(f.ofASCII[buffered[n]]-1))
		n++
	}
	_, _ = text.src.Discard(n) // cannot fail within the buffer
	text.column += int64(n)
	return dst
}

func (f *digitForm) nextCharacter(text *placedReader) (uint16, error) {
	for {
		character, err := text.next()
		if err != nil {
			return 0, err
		}
		if digit, known := f.digitOf[character]; known {
			return digit, nil
		}
		if !isBlank(character) {
			return 0, text.fault("%q is not one of the code's %d digits", character, f.code.Radix())
		}
	}
}

func (f *digitForm) nextNumber(text *placedReader) (uint16, error) {
	number, started := 0, false
	for {
		character, err := text.next()
		switch {
		case err == io.EOF && started: //nolint:errorlint // an error that wraps it is a failure
			return uint16(number), nil
		case err != nil:
			return 0, err
		case '0' <= character && character <= '9':
			number = 10*number + int(character-'0')
			started = true
		case character != '.' && !isBlank(character):
			return 0, text.fault("%q is no digit; those of radix %d are numbers between dots or spaces", character, f.code.Radix())
		case started:
			return uint16(number), nil
		}
		if number >= f.code.Radix() {
			return 0, text.fault("a digit is not below the radix, %d", f.code.Radix())
		}
	}
}

// isBlank reports white space, and the byte order mark that some editors add.
func isBlank(character rune) bool { return unicode.IsSpace(character) || character == '\ufeff' }

// A placedReader reads characters, and knows where the last one stood.
type placedReader struct {
	src          *bufio.Reader
	line, column int64
}

func newPlacedReader(src io.Reader) *placedReader {
	return &placedReader{src: bufio.NewReaderSize(src, 64<<10), line: 1}
}

func (r *placedReader) next() (rune, error) {
	character, size, err := r.src.ReadRune()
	if err != nil {
		return 0, err
	}
	r.column++
	if character == '\n' {
		r.line++
		r.column = 0
	}
	if character == utf8.RuneError && size == 1 {
		return 0, r.fault("it is not UTF-8 text; packed bits need --raw bytes")
	}
	return character, nil
}

// skip passes over the next character if it is one of the ASCII characters given.
func (r *placedReader) skip(characters string) bool {
	ahead, _ := r.src.Peek(1) // a failure shows at the next read
	if len(ahead) == 0 || strings.IndexByte(characters, ahead[0]) < 0 {
		return false
	}
	_, err := r.next()
	return err == nil
}

func (r *placedReader) fault(format string, args ...any) error {
	return fmt.Errorf("line %d, column %d: %s", r.line, r.column, fmt.Sprintf(format, args...))
}
