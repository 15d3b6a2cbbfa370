package sheet

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

const (
	sniffBytes   = 4096
	maxFileBytes = 1 << 30 // after gunzip
)

// Load reads all of src, which messages call name, and decodes it to text.
func Load(name string, src io.Reader, s Settings) (*File, error) {
	f := &File{Settings: s, Name: quote.Visible(name)}
	data, err := f.load(src)
	if err != nil {
		return nil, f.Errorf("%w", err)
	}
	f.Text, err = f.decode(data)
	return f, err
}

// load returns all of src, unpacked. The whole is held because the evidence for
// an encoding or a decimal mark may come on the last line.
func (f *File) load(src io.Reader) (string, error) {
	size := sniffBytes
	if sized, ok := src.(interface{ Size() int64 }); ok {
		size += int(min(max(sized.Size(), 0), maxFileBytes)) // so one chunk will do, and needs no joining
	}
	in, head, err := Sniff(src, sniffBytes)
	if err != nil {
		return "", err
	}
	if problem := f.notText(head); problem != "" {
		return "", errors.New(problem)
	}
	// Joining chunks once needs less memory than growing one buffer.
	var chunks []string
	for total := 0; ; size = min(total, 4<<20) {
		if err := memory.Reserve(int64(total + size)); err != nil { // for this chunk and the join
			return "", err
		}
		var chunk strings.Builder
		chunk.Grow(size)
		n, err := io.Copy(&chunk, io.LimitReader(in, int64(size)))
		if err != nil {
			return "", err
		}
		total += int(n)
		if total > maxFileBytes {
			return "", fmt.Errorf("over the limit of %d MiB for one table; split it%s", maxFileBytes>>20, f.Hint)
		}
		chunks = append(chunks, chunk.String())
		if int(n) < size {
			return strings.Join(chunks, ""), nil
		}
	}
}

// Sniff returns a reader for all of src, unpacked if it is gzip, and up to size bytes of its start.
func Sniff(src io.Reader, size int) (all io.Reader, head string, err error) {
	all, head, err = peek(src, size)
	if err != nil || !strings.HasPrefix(head, "\x1f\x8b\x08") {
		return all, head, err
	}
	unpacked, err := gzip.NewReader(all)
	if err != nil {
		return nil, "", err
	}
	return peek(unpacked, size)
}

func peek(src io.Reader, size int) (all io.Reader, head string, err error) {
	start, err := io.ReadAll(io.LimitReader(src, int64(size)))
	head = string(start)
	if len(head) < size {
		return strings.NewReader(head), head, err // a terminal would wait if read again
	}
	return io.MultiReader(strings.NewReader(head), src), head, err
}

var foreignFormats = []struct{ magic, problem string }{
	{"PK\x03\x04", "is a workbook or a zip archive; save the sheet as CSV"},
	{"\xd0\xcf\x11\xe0", "is an Excel workbook; save the sheet as CSV"},
	{"PAR1\x15", "is a Parquet file; export it as CSV"},
	{"SQLite format 3\x00", "is an SQLite database; export the table as CSV"},
	{"\x28\xb5\x2f\xfd", "is compressed with zstd; unpack it first"},
	{"\xfd7zXZ\x00", "is compressed with xz; unpack it first"},
}

// bzip2Start has the level, and then the mark of a block or of the end.
var bzip2Start = regexp.MustCompile(`^BZh[1-9](1AY&SY|\x17rE8P)`)

// notText says what is wrong with a file that starts with head, if anything.
func (f *File) notText(head string) string {
	for _, format := range foreignFormats {
		if strings.HasPrefix(head, format.magic) {
			return format.problem
		}
	}
	if bzip2Start.MatchString(head) {
		return "is compressed with bzip2; unpack it first"
	}
	if f.encoding != nil || wideEncoding(head) != nil {
		return ""
	}
	// Control bytes may be symbols, but then each comes with a weight.
	controls, digits := 0, 0
	for _, b := range []byte(head) {
		if number.IsDigit(b) {
			digits++
		} else if b < ' ' && !strings.ContainsRune("\t\n\r\x1b", rune(b)) {
			controls++
		}
	}
	if controls > digits && controls > len(head)/20 {
		return "is binary, not a table" + f.Hint
	}
	return ""
}
