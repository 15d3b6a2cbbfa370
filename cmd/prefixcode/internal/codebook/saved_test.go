package codebook

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

const (
	savedFields  = `"format":"prefixcode","version":1,"radix":2,"alphabet":"xy"`
	savedSymbols = `"symbols":[{"symbol":"é\n","weight":1.5,"length":1,"codeword":"x"},{"symbol":"b","length":2,"codeword":"yx"}]`
)

var savedSpellings = []string{
	"{" + savedFields + "," + savedSymbols + "}",
	" {\r\n" + savedSymbols + "\t,\n" + savedFields + `, "later": {"symbols": [1e9, "]"]}, "n": 12345}` + "\n",
	`{"f\u006frmat":"\u0070refixcode","Version":1,"radix":2,"alphabet":"xy","symbols":[ {
		"codeword" : "\u0078", "length" : 1, "symbol" : "\u00e9\n", "weight": 1e-3 },
		{"symbol":null,"symbol_base64":"Yg==","note":[{}],"length":2,"codeword":"yx"} ]}`,
}

func TestSavedCodeInAnySpelling(t *testing.T) {
	for _, text := range savedSpellings {
		wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, _ = io.WriteString(w, text)
		w.Close()
		gap := strings.Repeat(" ", 1<<20)
		for i, file := range []string{text, "\ufeff" + text, wide, packed.String(), gap + text, text + gap} {
			listings, err := loadText(file)
			if err != nil || fmt.Sprint(listings[0].Table.Symbols, listings[0].Codewords) != "[é\n b] [[0] [1 0]]" {
				t.Errorf("form %d of %s: got %v, %v", i, text, listings, err)
			}
		}
	}
}

func TestDamagedSavedCode(t *testing.T) {
	const row = `{"symbol":"a","length":1,"codeword":"x"}`
	for symbols, says := range map[string]string{
		"[" + row + strings.Repeat("\n", 2<<20) + "}": "line 2097153: invalid character '}' after array element",
		"[" + row + ",\n":                 "line 2: unexpected end",
		"[" + row + "]} 1":                "after top-level value",
		"[" + row + "," + row + "]}":      "in rows 1 and 2",
		"[" + row + `,{"length":"1"}]}`:   "symbol 1: json: cannot unmarshal string",
		`[{"length":1,"codeword":"0"}]}`:  `symbol 0: "0" is not a codeword`,
		`[{"length":"1"}], "version": 2}`: "version 2",
		"null}":                           `no "symbols"`,
		"5}":                              "cannot unmarshal number",
		"[" + strings.Repeat("\n", 1<<20) + "{\"symbol\":\"\xff\"}]}": "line 1048577: is not UTF-8",
	} {
		if _, err := loadText("{" + savedFields + `,"symbols":` + symbols); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%.60q: got %v, want one that says %q", symbols, err, says)
		}
	}
}

// The decoder must agree with encoding/json wherever its buffer ends.
func FuzzSavedDecoder(f *testing.F) {
	for _, text := range savedSpellings {
		for at := range len(text) {
			f.Add(text[:at]+text[at+1:], byte(at))
		}
		f.Add(text, byte(0))
	}
	f.Fuzz(func(t *testing.T, text string, size byte) {
		d := decodeSaved(iotest.HalfReader(strings.NewReader(text)), 1+int(size))
		var want struct{ Symbols []json.RawMessage }
		err := json.Unmarshal([]byte(text), &want)
		if !strings.HasPrefix(strings.TrimLeft(text, " \t\r\n"), "{") {
			return
		}
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			says := fmt.Sprintf("line %d: %v", 1+strings.Count(text[:syntax.Offset], "\n"), err)
			if d.err == nil || d.err.Error() != says {
				t.Fatalf("got %v, want %s", d.err, says)
			}
			return
		}
		if d.err != nil || utf8.ValidString(text) != (d.notUTF8 == nil) {
			t.Fatalf("got %v and %v", d.err, d.notUTF8)
		}
		var header, wantHeader savedHeader
		_ = json.Unmarshal(fmt.Appendf(nil, "{%s}", bytes.TrimSuffix(d.header, []byte(","))), &header)
		_ = json.Unmarshal([]byte(text), &wantHeader)
		if !reflect.DeepEqual(header, wantHeader) {
			t.Fatalf("got %v, want %v", header, wantHeader)
		}
		if want.Symbols == nil {
			return
		}
		var rows savedRows
		faulty := false
		for _, text := range want.Symbols {
			var row savedRow
			faulty = row.unmarshal(text) != nil || faulty
			_ = rows.add(&row)
		}
		if got, want := describeRows(d.rows), describeRows(&rows); got != want || faulty != (d.rows.fault != nil) {
			t.Fatalf("got %s and %v, want %s", got, d.rows.fault, want)
		}
	})
}

func describeRows(rows *savedRows) (text string) {
	for _, p := range rows.pages {
		text += fmt.Sprintf("%q %q %v", p.symbols.String(), p.codewords.String(), p.rows)
	}
	return text
}

func loadText(text string) ([]*Listing, error) {
	return Load("code", strings.NewReader(text), LoadOptions{Note: func(string) {}})
}
