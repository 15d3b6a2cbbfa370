package weights

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
	"unicode"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"

	"pgregory.net/rapid"

	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

func TestMain(m *testing.M) { testtool.Seeded(m, 300) }

var awkward = []string{
	"a", "é", "日", " ", "\n", "\r", "\t", ",", ";", "|", `"`, "'", `\`, "#", "=", "-", "[", "{", "(", "...", "12", "0.5",
	"nan", "Total", "count", "dtype: int64", "```", "\x00", "\ufeff", "escaped_byte\tcount\n",
}

func textOf(piece *rapid.Generator[string], most int) *rapid.Generator[string] {
	pieces := rapid.SliceOfN(rapid.OneOf(rapid.SampledFrom(awkward), piece), 0, most)
	return rapid.Map(pieces, func(pieces []string) string { return strings.Join(pieces, "") })
}

var (
	anyData   = textOf(rapid.Map(rapid.SliceOf(rapid.Byte()), func(b []byte) string { return string(b) }), 30)
	anySymbol = textOf(rapid.StringN(0, 3, -1), 3)
)

func TestTokensRejoinAndAreCounted(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k, data := rapid.SampledFrom(kinds).Draw(t, "kind"), anyData.Draw(t, "data")
		whole := tokens(k, strings.NewReader(data))
		if strings.Join(whole, "") != data {
			t.Fatalf("tokens %q", whole)
		}
		if trickled := tokens(k, iotest.OneByteReader(strings.NewReader(data))); !slices.Equal(whole, trickled) {
			t.Fatalf("%q at once, but %q byte by byte", whole, trickled)
		}
		want, got := map[string]uint64{}, map[string]uint64{}
		for _, token := range whole {
			want[token]++
		}
		c := token.NewCounter(k)
		if err := c.Add("data", iotest.DataErrReader(iotest.OneByteReader(strings.NewReader(data)))); err != nil {
			t.Fatal(err)
		}
		table := Counted(c)
		for i, symbol := range table.Symbols {
			got[symbol] = table.Weights[i]
		}
		if !maps.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestCountsReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := count(rapid.SampledFrom(kinds).Draw(t, "kind"), anyData.Draw(t, "data"))
		var text strings.Builder
		if err := want.WriteCounts(&text); err != nil {
			t.Fatal(err)
		}
		got, notes, err := read(sheet.Options{}, text.String())
		if err != nil || notes != "" || !reflect.DeepEqual(got, want) {
			t.Fatalf("%q: got %+v, %q, %v", text.String(), got, notes, err)
		}
	})
}

// isAmbiguousInCSV reports whether a symbol could pass for padded text, for
// several rows, or for UTF-16.
func isAmbiguousInCSV(symbol string) bool {
	return strings.TrimRight(symbol, " \t") != symbol || strings.Contains(symbol, "\x00") ||
		strings.Contains(symbol, "\n") && strings.ContainsFunc(symbol, unicode.IsDigit)
}

func TestEncodedTablesReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		symbols := rapid.SliceOfNDistinct(anySymbol.Filter(func(s string) bool { return !isTotalName(s) && s != "" && !strings.Contains(s, "escaped_") }), 1, 8, rapid.ID).Draw(t, "symbols")
		want := &Table{Symbols: symbols, Weights: rapid.SliceOfN(rapid.Uint64(), len(symbols), len(symbols)).Draw(t, "weights")}
		type record struct {
			Symbol string
			Count  uint64
		}
		var records []record
		var file strings.Builder
		w := csv.NewWriter(&file)
		w.Comma = rapid.SampledFrom([]rune(",;\t")).Draw(t, "separator")
		rows := [][]string{{"symbol", "count"}}
		for i, symbol := range symbols {
			records = append(records, record{symbol, want.Weights[i]})
			rows = append(rows, []string{symbol, want.WeightText(i)})
		}
		if err := w.WriteAll(rows); err != nil {
			t.Fatal(err)
		}
		dump, _ := json.Marshal(records)
		texts := []string{string(dump)}
		if !slices.ContainsFunc(symbols, isAmbiguousInCSV) {
			texts = append(texts, file.String())
		}
		for _, text := range texts {
			if got, _, err := read(sheet.Options{}, text); err != nil || !reflect.DeepEqual(got, want) {
				t.Fatalf("%q: got %+v, %v", text, got, err)
			}
		}
	})
}

func TestDecimalsAreExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		texts := rapid.SliceOfN(rapid.StringMatching(`[0-9]{1,12}(\.[0-9]{1,12})?(e-?[0-9])?`), 1, 5).Draw(t, "weights")
		table, _, err := read(sheet.Options{Decimal: "."}, strings.Join(texts, "\n"))
		if err != nil {
			t.Fatal(err)
		}
		for i, text := range texts {
			want, _ := new(big.Rat).SetString(text)
			got, _ := new(big.Rat).SetString(table.WeightText(i))
			nearest, _ := strconv.ParseFloat(text, 64)
			if table.Floats == nil && got.Cmp(want) != 0 || table.Floats != nil && table.Floats[i] != nearest {
				t.Fatalf("%s became %s", text, table.WeightText(i))
			}
		}
	})
}

func FuzzReader(f *testing.F) {
	for _, form := range slices.Concat(forms, refusals) {
		if len(form.text) < 1000 {
			f.Add(form.text, uint8(0))
		}
	}
	options := []sheet.Options{
		{}, {Header: "yes"}, {Header: "no"}, {ValueColumn: "2"}, {SymbolColumn: "1"}, {SymbolColumn: "none"},
		{Separator: "space"}, {Separator: "→"}, {Separator: ","}, {Decimal: ","}, {Encoding: "gbk"},
	}
	f.Fuzz(func(t *testing.T, text string, option uint8) {
		table, messages, err := read(options[int(option)%len(options)], text)
		if messages += fmt.Sprint(err); strings.ContainsFunc(messages, func(r rune) bool { return r != '\n' && unicode.IsControl(r) }) {
			t.Fatalf("control bytes in %q", messages)
		}
		if err != nil {
			return
		}
		distinct := slices.Compact(slices.Sorted(slices.Values(table.Symbols)))
		if table.Symbols != nil && len(distinct) != table.Len() || slices.ContainsFunc(table.Floats, func(x float64) bool { return !(x >= 0) || math.IsInf(x, 0) }) {
			t.Fatalf("bad table %+v", table)
		}
		if table.Floats != nil || table.Symbols == nil || table.Len() == 0 {
			return
		}
		var written strings.Builder
		if err := table.WriteCounts(&written); err != nil {
			t.Fatal(err)
		}
		if again, _, err := read(sheet.Options{}, written.String()); err != nil || show(again) != show(table) {
			t.Fatalf("%q reads back as %+v, %v", written.String(), again, err)
		}
	})
}
