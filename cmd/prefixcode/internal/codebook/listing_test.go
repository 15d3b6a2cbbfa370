package codebook

import (
	"bufio"
	"bytes"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

func TestMain(m *testing.M) { testtool.Seeded(m, 200) }

func load(text, as string) ([]*Listing, error) {
	return Load("code", strings.NewReader(text), LoadOptions{As: as, Note: func(string) {}})
}

// describe writes a listing as symbol=codeword, or symbol=length if it has only those.
func describe(l *Listing) string {
	var rows []string
	for row, length := range l.Lengths {
		value := strings.Repeat("?", length)
		if l.Codewords != nil {
			value = string(l.Spelling.Append(nil, l.Codewords[row]))
		}
		rows = append(rows, Name(l.Table, row)+"="+value)
	}
	return strings.Join(rows, " ")
}

var listingForms = map[string][]string{
	"0=?? 1=? 2= 3=??": {"2\n1\n0\n2\n", "2 1 0 2", "[2, 1, 0, 2]", "2,1,\n0,2\n", "Length\r\n2\r\n1\r\n0\r\n2\r\n", "\ufeff2\n1\n0\n2"},
	"0=? 1=?":          {"1\n1\n", "1 1"},
	"0=0 1=10 2=11":    {"0\n10\n11\n", "codeword\n0\n10\n11\n"},
	"0=00 1=01":        {"00\n01\n"},
	"a=? b=?? c=??": {"a 1\nb 2\nc 2\n", "symbol,length\na,1\nb,2\nc,2\n", "Letter\tBits\na\t1\nb\t2\nc\t2\n", "a: 1\nb: 2\nc: 2\n",
		`{"a": 1, "b": 2, "c": 2}`, "sep=,\nA title,,\n,symbol,length\n,a,1.0\n,b,2E+00\n,,\n,c,2\n"},
	"code=0 size=1": {"code,0\nsize,1\n"},
	"7=? 3=?? 5=??": {"7 1\n3 2\n5 2\n"},
	"a=1 b=00 c=01": {
		"a 1\nb 00\nc 01\n", "a,1\nb,00\nc,01\n", "a 1 1\nb 2 00\nc 2 01\n", "a 1 1\nb 00 2\nc 01 2\n", "a, 1\nb, 00\nc, 01\n",
		"a = 1\nb = 00\nc = 01\n", "a=1\nb=00\nc=01\n", "a -> 1\nb -> 00\nc -> 01\n",
		"symbol,weight,length,codeword\na,5,1,1\nb,2,2,00\nc,1,2,01\n", "\"Symbol\";\"Code\"\r\n\"a\";\"1\"\r\n\"b\";\"00\"\r\n\"c\";\"01\"\r\n;\r\n",
		"My code\n\nsym\tlen\thex\na\t1\t0x1\nb\t2\t0\nc\t2\t1\n", "| Symbol | Codeword |\n|---|---|\n| a | 1 |\n| b | 00 |\n| c | 01 |\n",
		"thing,code\na,0b1\nb,0b00\nc,0b01\n", `{"a": "1", "b": "00", "c": "01"}`,
	},
	"=x=0 \n=10 ,=11": {"symbol,codeword\n'=x,0\n\"\"\"\\n\"\"\",10\n\",\",11\n"},
	"9=? 4=???":       {"table\tBITS_1_to_16\tHUFFVAL\ndc\t1 0 1 0 0 0 0 0 0 0 0 0 0 0 0 0\t9 4\n"},
}

func TestLoadForms(t *testing.T) {
	for want, texts := range listingForms {
		for _, text := range texts {
			if listings, err := load(text, ""); err != nil {
				t.Errorf("%q: %v", text, err)
			} else if got := describe(listings[0]); got != want {
				t.Errorf("%q: got %q, want %q", text, got, want)
			}
		}
	}
}

func TestCodewordsAreNotedOnlyInDoubt(t *testing.T) {
	for text, doubtful := range map[string]bool{
		"a 00\nb 01\nc 1\n": false, "a 0\nb 10\nc 11\n": false, "0 10 110 111": false,
		"0 1": true, "10 11 0 110": true, "a 10\nb 11\n": true,
	} {
		notes := ""
		listings, err := Load("code", strings.NewReader(text), LoadOptions{Note: func(note string) { notes += note }})
		if err != nil || listings[0].Codewords == nil || strings.Contains(notes, "--as") != doubtful {
			t.Errorf("%q: got %q, %v", text, notes, err)
		}
	}
}

func TestLoadRefusals(t *testing.T) {
	const saved = `{"format": "prefixcode", "version": 1, "radix": 2, "symbols": `
	for text, says := range map[string]string{
		"":                          "no code",
		"symbol,length\n":           "no code",
		"a 0\nb 10\nc 110\nd 112\n": "line 4",
		"sym,code\nx,as\n":          "--alphabet",
		"-1 2":                      "line 1",
		"a 5 1 0\n\naverage length 1\nKraft sum 1\n": "--output json",
		"1\n10\n":                       "--as",
		"2\n-1\n":                       "line 2",
		"2 1.5 2":                       "line 1",
		"symbol,length\na,1\nb,x\n":     `line 3: "x" is not a length`,
		"symbol,code\na,0\nb,12\n":      "line 3",
		"symbol,len,code\na,2,0\n":      "the length says 2",
		"symbol,code\na,0\na,1\n":       `"a" is listed twice`,
		"symbol,count\na,5\nb,2\nc,1\n": "weights",
		`{"version": 1, "radix": []}`:   "not a length",
		"{\n\"format\": ":               "line 2",
		`{"format": "prefixcode", "version": 2, "radix": "later"}`:                                 "version 2",
		saved + `[{"length": 2, "codeword": "0"}]}`:                                                "symbol 0",
		saved + `[{"length": 1, "codeword": "0"}, {"symbol": "b", "length": 1, "codeword": "1"}]}`: "same fields",
	} {
		if _, err := load(text, ""); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%q: got %v, want one that says %q", text, err, says)
		}
	}
}

func save(t rapid.TB, b *Codebook) string {
	var text bytes.Buffer
	w := bufio.NewWriter(&text)
	if err := b.Save(w); err != nil || w.Flush() != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestSavedCodeRoundTripsAnyBytes(t *testing.T) {
	anyText := rapid.OneOf(rapid.String(), rapid.Map(rapid.SliceOf(rapid.Byte()), func(b []byte) string { return string(b) }))
	rapid.Check(t, func(t *rapid.T) {
		symbols := rapid.SliceOfNDistinct(anyText, 1, 30, rapid.ID).Draw(t, "symbols")
		counts := rapid.SliceOfN(rapid.Uint64(), len(symbols), len(symbols)).Draw(t, "weights")
		rules := rapid.SampledFrom([]Rules{{}, {Radix: new(300)}, {Alphabet: "\"\\\n😀"}, {For: "deflate"}}).Draw(t, "rules")
		book, err := Build(t.Context(), &weights.Table{Symbols: symbols, Weights: counts}, rules)
		if err != nil {
			t.Skip(err) // such as a numeral past DEFLATE's alphabet
		}
		listings, err := load(save(t, book), "")
		if err != nil {
			t.Fatal(err)
		}
		l := listings[0]
		for row, digits := range l.Codewords {
			if !slices.Equal(digits, book.Code.Codeword(row)) {
				t.Fatalf("row %d has the codeword %v", row, digits)
			}
		}
		if !slices.Equal(l.Table.Symbols, book.Table.Symbols) || !slices.Equal(l.Numbers, book.Numbers) {
			t.Fatalf("got %q, want %q", l.Table.Symbols, book.Table.Symbols)
		}
	})
}

func TestCodewordOfBlanks(t *testing.T) {
	o := LoadOptions{Rules: Rules{Alphabet: " x"}, As: "codewords", Note: func(string) {}}
	listings, err := Load("code", strings.NewReader("symbol,codeword\na,\" \"\n \nb,x\n"), o)
	if err != nil {
		t.Fatal(err)
	}
	if got := listings[0].Codewords; !slices.EqualFunc(got, [][]uint16{{0}, {1}}, slices.Equal) {
		t.Errorf("got the codewords %v", got)
	}
}

func TestListOfCodewordsMadeOfMarks(t *testing.T) {
	listings, err := Load("code", strings.NewReader("x\n:x\n::\n"), LoadOptions{Rules: Rules{Alphabet: "x:"}, Note: func(string) {}})
	if err != nil || describe(listings[0]) != "0=x 1=:x 2=::" {
		t.Errorf("got %v, %v", listings, err)
	}
}
