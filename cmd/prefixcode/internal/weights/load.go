package weights

import (
	"bufio"
	"compress/gzip"
	"errors"
	"io"
	"strings"
)

// file is one input on its way to becoming rows.
type file struct {
	settings
	label    string
	text     string   // UTF-8, but for stray bytes
	previous columns  // of the table before, if any
	notes    []string // held back, since they mean nothing if the file is refused
}

// ReadText returns a file as a Reader sees it: unpacked, decoded to UTF-8 and within the limit on size.
func ReadText(name string, src io.Reader, note func(string)) (string, error) {
	f := &file{label: fileLabel(name)}
	err := f.readText(src)
	for _, text := range f.notes {
		note(text)
	}
	return f.text, err
}

func (f *file) readText(src io.Reader) error {
	data, err := f.load(src)
	if err == nil {
		f.text, err = f.decode(data)
	}
	return err
}

const sniffBytes = 4096

// load returns all of src, unpacked. The whole is held because the evidence for
// an encoding or a decimal mark may come on the last line.
func (f *file) load(src io.Reader) (string, error) {
	in, head, err := sniff(src)
	if err == nil && strings.HasPrefix(head, "\x1f\x8b\x08") {
		var unpacked *gzip.Reader
		if unpacked, err = gzip.NewReader(in); err == nil {
			in, head, err = sniff(unpacked)
		}
	}
	if err != nil {
		return "", f.errorf("%w", err)
	}
	if problem := f.notText(head); problem != "" {
		return "", f.errorf("%s", problem)
	}
	// Joining chunks once needs less memory than growing one buffer.
	var chunks []string
	for total := 0; ; {
		var chunk strings.Builder
		size := min(max(total, sniffBytes), 4<<20)
		chunk.Grow(size)
		n, err := io.Copy(&chunk, io.LimitReader(in, int64(size)))
		if err != nil {
			return "", f.errorf("%w", err)
		}
		if total += int(n); total > maxFileBytes {
			return "", f.errorf("over the limit of %d MiB for one table; split it, or, %s", maxFileBytes>>20, countHint)
		}
		if chunks = append(chunks, chunk.String()); int(n) < size {
			return strings.Join(chunks, ""), nil
		}
	}
}

// sniff returns the start of src, and a reader for all of it.
func sniff(src io.Reader) (all io.Reader, head string, err error) {
	in := bufio.NewReaderSize(src, sniffBytes)
	start, err := in.Peek(sniffBytes)
	if head = string(start); errors.Is(err, io.EOF) {
		return strings.NewReader(head), head, nil // a terminal would wait if read again
	}
	return in, head, err
}

var foreignFormats = []struct{ magic, problem string }{
	{"PK\x03\x04", "is a workbook or a zip archive; save the sheet as CSV"},
	{"\xd0\xcf\x11\xe0", "is an Excel workbook; save the sheet as CSV"},
	{"PAR1\x15", "is a Parquet file; export it as CSV"},
	{"SQLite format 3\x00", "is an SQLite database; export the table as CSV"},
	{"\x28\xb5\x2f\xfd", "is compressed with zstd; unpack it first"},
	{"\xfd7zXZ\x00", "is compressed with xz; unpack it first"},
	{"BZh91AY&SY", "is compressed with bzip2; unpack it first"},
}

// notText says what is wrong with a file that starts with head, if anything.
func (f *file) notText(head string) string {
	for _, format := range foreignFormats {
		if strings.HasPrefix(head, format.magic) {
			return format.problem
		}
	}
	if f.encoding != nil || wideEncoding(head) != nil {
		return ""
	}
	// Control bytes may be symbols, but then each comes with a weight.
	controls, digits := 0, 0
	for _, b := range []byte(head) {
		if isDigit(b) {
			digits++
		} else if b < ' ' && !strings.ContainsRune("\t\n\r\x1b", rune(b)) {
			controls++
		}
	}
	if controls > digits && controls > len(head)/20 {
		return "is binary, not a table of weights; " + countHint
	}
	return ""
}
