package sheet

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// encodingAliases are the spellings of Python and Windows that the registries lack.
var encodingAliases = map[string]string{
	"utf-8-sig": "utf-8", "utf16": "utf-16", "utf-16-le": "utf-16le", "utf-16-be": "utf-16be",
	"latin-1": "latin1", "macroman": "macintosh",
	"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "cp874": "windows-874",
}

// encodingNamed returns nil for a name that it does not know.
func encodingNamed(name string) encoding.Encoding {
	known := cmp.Or(encodingAliases[strings.ToLower(name)], name)
	if e, err := ianaindex.IANA.Encoding(known); err == nil && e != nil {
		return e
	}
	if e, err := htmlindex.Get(known); err == nil && e != encoding.Replacement {
		return e
	}
	return nil
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16
// also by the zero halves of its digits and separators.
func wideEncoding(data string) encoding.Encoding {
	var zeros [2]int
	head := start(data, sniffBytes)
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	mostlyAt := func(parity int) bool { return zeros[parity] > max(1, len(head)/8, 8*zeros[1-parity]) }
	switch {
	case strings.HasPrefix(head, "\xff\xfe\x00\x00"), strings.HasPrefix(head, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(head, "\xff\xfe"), strings.HasPrefix(head, "\xfe\xff"), mostlyAt(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case mostlyAt(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// decode returns data as UTF-8 with line feeds and no byte-order mark.
func (f *File) decode(data string) (string, error) {
	e := f.encoding
	if e == nil {
		e = wideEncoding(data)
	}
	var err error
	if e == nil && !utf8.ValidString(data) {
		e, err = f.guessCodePage(data)
		if err != nil {
			return "", err
		}
	}
	if e != nil && e != unicode.UTF8 {
		f.Text, err = e.NewDecoder().String(data)
		if err != nil {
			return "", f.Errorf("%w; name the encoding with %s", err, f.Flags.Encoding)
		}
		// Decoders replace what they cannot read, which would merge symbols.
		at := strings.IndexRune(f.Text, utf8.RuneError)
		if at >= 0 && !strings.Contains(data, "\xfd\xff") && !strings.Contains(data, "\xff\xfd") {
			return "", f.ErrorAt(at, "is not valid %v; name the encoding with %s (utf-8 keeps the bytes as they are)%s", e, f.Flags.Encoding, f.Hint)
		}
		data = f.Text
	}
	if !strings.Contains(strings.TrimRight(data, "\r\n"), "\n") {
		data = strings.ReplaceAll(data, "\r", "\n")
	}
	return strings.TrimPrefix(data, byteOrderMark), nil
}

// guessCodePage judges data that is not valid UTF-8. Western text has an accent
// here and there, while other scripts come as runs of high bytes.
func (f *File) guessCodePage(data string) (encoding.Encoding, error) {
	var stray, high, inRuns, run int
	first := len(data)
	for at, r := range data {
		if r < utf8.RuneSelf {
			run = 0
			continue
		}
		if r == utf8.RuneError && !strings.HasPrefix(data[at:], "\ufffd") {
			first = min(first, at)
			stray++
		}
		high++
		run++
		if run > 2 {
			inRuns++
		}
	}
	f.Text = data
	switch {
	case 2*stray <= high || strings.HasPrefix(data, byteOrderMark):
		f.NoteAt(first, "kept bytes that are not UTF-8 as they are; if the file is in a code page, give %s", f.Flags.Encoding)
		return unicode.UTF8, nil
	case 6*inRuns > high:
		return nil, f.ErrorAt(first, "is neither UTF-8 nor Western European text; name its code page with %s (windows-1251, shift_jis, gbk and so on)%s", f.Flags.Encoding, f.Hint)
	}
	f.NoteAt(first, "not UTF-8, so read as windows-1252; %s names another code page", f.Flags.Encoding)
	return charmap.Windows1252, nil
}
