package weights

import (
	"bufio"
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

var kinds = []token.Kind{token.Bytes, token.Runes, token.Words, token.Lines}

func tokens(k token.Kind, r io.Reader) []string {
	scanner := bufio.NewScanner(r)
	scanner.Split(k.Split())
	var all []string
	for scanner.Scan() {
		all = append(all, scanner.Text())
	}
	return all
}

func count(k token.Kind, data string) *Table {
	c := token.NewCounter(k)
	if err := c.Add("data", strings.NewReader(data)); err != nil {
		panic(err)
	}
	return Counted(c)
}

func TestSplit(t *testing.T) {
	long := strings.Repeat("x", 32<<10-1)
	for _, c := range []struct {
		kind token.Kind
		want []string
	}{
		{token.Bytes, []string{"a", "\xc3", "\xa9"}},
		{token.Runes, []string{"é", "\xff", "\ufffd", "\xe2", "\x82"}},
		{token.Words, []string{"It", "'", "s", " ", "zoe\u0308", ", \xff\n", "42日本"}},
		{token.Words, []string{long, "éx", " "}},
		{token.Lines, []string{"a\r\n", "\n", "b"}},
		{token.Lines, []string{long + "x", "x\n", long + "\n"}},
	} {
		if got := tokens(c.kind, strings.NewReader(strings.Join(c.want, ""))); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %.20q, want %.20q", c.kind, got, c.want)
		}
	}
}

func TestParseKind(t *testing.T) {
	for _, k := range kinds {
		if got, err := token.ParseKind(k.String()); got != k || err != nil {
			t.Errorf("%s: got %s, %v", k, got, err)
		}
	}
	if _, err := token.ParseKind("none"); err == nil {
		t.Error("none was accepted")
	}
}

func TestWriteCounts(t *testing.T) {
	for _, c := range []struct {
		kind       token.Kind
		data, want string
	}{
		{token.Bytes, "b\n\xff=\\ b\"", "escaped_byte\tcount\n\\n\t1\n\\x20\t1\n\\x22\t1\n\\x3d\t1\n\\\\\t1\nb\t2\n\\xff\t1\n"},
		{token.Words, "zoë, b, b", "escaped_word\tcount\n,\\x20\t2\nb\t2\nzoë\t1\n"},
		{token.Lines, "", "escaped_line\tcount\n"},
	} {
		var out strings.Builder
		if err := count(c.kind, c.data).WriteCounts(&out); err != nil || out.String() != c.want {
			t.Errorf("%s: got %q, %v; want %q", c.kind, out.String(), err, c.want)
		}
	}
}

func TestCountingAcrossBuffers(t *testing.T) {
	const repeats = 100_000
	if got, want := show(count(token.Words, strings.Repeat("zoë 日本.", repeats))), " =100000|.=100000|zoë=100000|日本=100000"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCountingDoesNotAllocate(t *testing.T) {
	data := bytes.Repeat([]byte("the cat, é\n"), 1000)
	for _, k := range kinds {
		c, r := token.NewCounter(k), bytes.NewReader(nil)
		if n := testing.AllocsPerRun(3, func() { r.Reset(data); _ = c.Add("data", r) }); n > 0 {
			t.Errorf("%s: %v allocations", k, n)
		}
	}
}

func BenchmarkCounter(b *testing.B) {
	data := bytes.Repeat([]byte("The quick brown fox, née Zoë, jumps over the lazy dog.\n"), 20_000)
	for _, k := range kinds {
		b.Run(k.String(), func(b *testing.B) {
			c := token.NewCounter(k)
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				if err := c.Add("data", bytes.NewReader(data)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
