package encoded

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

// The forms of bare codewords.
const (
	RawDigits = "digits" // text in the code's digits
	RawHex    = "hex"    // packed, in hexadecimal
	RawBytes  = "bytes"  // packed
)

// RawOptions say how bare codewords are written.
type RawOptions struct {
	Form                  string
	PadWithOnes, LSBFirst bool
	Kind                  token.Kind // of the symbols; None for what the code suggests
	Note                  func(string)
}

// A Raw converts between data and its codewords, with no header or checksum.
type Raw struct {
	symbols *vocabulary
	form    rawForm
}

// A rawForm writes and reads codewords. Symbols come and go in batches, and an empty one from next is the end.
type rawForm interface {
	write(w *bufio.Writer, next func() ([]int, error)) error
	read(src io.Reader, count int64, emit func([]int) error) error
}

// Raw prepares the key of a listing for bare codewords.
func (k *Key) Raw(l *codebook.Listing, o RawOptions) (*Raw, error) {
	if k.digitsAsBytes != nil && o.Kind == token.Bytes { // no header can say which was meant
		k = k.digitsAsBytes
	}
	r := &Raw{symbols: newVocabulary(k, o)}
	if o.Form == RawDigits {
		r.form = newDigitForm(k.coder, k.code, l)
		return r, nil
	}
	var err error
	r.form, err = newPackedForm(k.code, o)
	return r, err
}

// Encode writes the codewords of the data.
func (r *Raw) Encode(w *bufio.Writer, src io.Reader) error {
	next, err := r.symbols.cut(src)
	if err != nil {
		return err
	}
	return r.form.write(w, next)
}

// Decode writes the data of count codewords, or of all with codec.UntilEnd. On
// a fault it writes the symbols before it. With endLine the output ends in a line feed.
func (r *Raw) Decode(w *bufio.Writer, src io.Reader, count int64, endLine bool) error {
	out := symbolWriter{vocabulary: r.symbols, w: w}
	start := &headRecorder{}
	err := r.form.read(io.TeeReader(src, start), count, out.write)
	if head := string(start.head); strings.HasPrefix(head, binaryMagic) || strings.HasPrefix(head, textMagic) {
		r.symbols.options.Note("this starts with the header that encode writes; decode such a file without --raw")
	}
	if out.written > 0 && (r.symbols.layout == spacedNames || endLine && !strings.HasSuffix(out.last, "\n")) {
		w.WriteByte('\n')
	}
	return err
}

// DecodeOrHint is Decode, and suggests a form of bare codewords for a file with no header.
func (k *Key) DecodeOrHint(w *bufio.Writer, src io.Reader) error {
	start := &headRecorder{}
	err := k.Decode(w, io.TeeReader(src, start))
	if !errors.Is(err, errForeign) || len(start.head) == 0 {
		return err
	}
	return fmt.Errorf("%w; if it is bare codewords, add --raw %s", err, k.likelyForm(string(start.head)))
}

func (k *Key) likelyForm(start string) string {
	text := strings.Join(strings.Fields(strings.ToValidUTF8(start, "")), "")
	switch {
	case text == "":
		return RawBytes
	case k.alphabet != nil:
		if _, err := k.alphabet.AppendDigits(nil, text); err == nil {
			return RawDigits
		}
	case strings.Trim(text, "01") == "":
		return RawDigits
	}
	switch {
	case strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }):
		return RawBytes
	case k.code.Radix() > 2:
		return RawDigits
	case strings.Trim(strings.ToLower(text), `0123456789abcdefx\`+hexSeparators) == "":
		return RawHex
	}
	return RawBytes
}

// A headRecorder keeps the start of what is written to it.
type headRecorder struct{ head []byte }

func (h *headRecorder) Write(p []byte) (int, error) {
	const most = 256
	h.head = append(h.head, p[:min(len(p), most-len(h.head))]...)
	return len(p), nil
}
