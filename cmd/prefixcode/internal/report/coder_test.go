package report

import (
	"bufio"
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

func coderOf(t *testing.T, words []string) (*codebook.Codebook, *Coder) {
	t.Helper()
	digits := make([][]uint16, len(words))
	for symbol, word := range words {
		for _, digit := range word {
			digits[symbol] = append(digits[symbol], uint16(digit-'0'))
		}
	}
	code, err := prefixcode.FromCodewords(digits)
	if err != nil {
		t.Fatal(err)
	}
	book := &codebook.Codebook{Table: &weights.Table{Weights: make([]uint64, len(words))}, Code: code}
	coder, err := NewCoder(book)
	if err != nil {
		t.Fatal(err)
	}
	return book, coder
}

func TestRuns(t *testing.T) {
	_, coder := coderOf(t, []string{"0", "100", "101", "11"})
	if want := []run{{0b000, 1, 0, 1}, {0b100, 3, 1, 2}, {0b110, 2, 3, 1}}; !slices.Equal(coder.runs, want) {
		t.Errorf("got %v, want %v", coder.runs, want)
	}
}

func TestCHasOnlyTheTablesItNeeds(t *testing.T) {
	for words, want := range map[string]string{
		"0 10 110 111": "counts",
		"00 01 1000":   "counts",
		"11 0 10":      "sorted counts",
		"00 01 1":      "starts widths ranks",
		"0 11":         "starts widths ranks",
		"1":            "starts widths ranks",
		"1 01 00":      "sorted starts widths ranks",
	} {
		_, coder := coderOf(t, strings.Fields(words))
		var got []string
		for _, a := range coder.cArrays() {
			got = append(got, a.name[len(a.name)-1])
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s", words, got, want)
		}
	}
}

// randomLeaves returns the leaves of a random binary tree, in no order.
func randomLeaves(random *rand.Rand, n int) []string {
	leaves := []string{"0", "1"}
	for len(leaves) < n {
		i := len(leaves) - 1
		if random.IntN(8) == 0 {
			i = random.IntN(len(leaves))
		}
		if word := leaves[i]; len(word) < maxCoderLength {
			bit := random.IntN(2)
			leaves[i] = fmt.Sprint(word, bit)
			leaves = append(leaves, fmt.Sprint(word, 1-bit))
		}
	}
	random.Shuffle(n, func(i, j int) { leaves[i], leaves[j] = leaves[j], leaves[i] })
	return leaves
}

// The driver decodes each leaf, with zeros and with ones after it. Those past the first coded ones are gaps in the code.
const leafDriver = `package main
import ("encoding/binary"; "strconv")
func try[S uint8 | uint16](decode func([]S, []byte) (int, error), coded int, leaves []string) {
	for symbol, leaf := range leaves {
		word, _ := strconv.ParseUint(leaf, 2, 64)
		for _, rest := range []uint64{0, 1<<(64-len(leaf)) - 1} {
			var got [1]S
			n, err := decode(got[:], binary.BigEndian.AppendUint64(nil, word<<(64-len(leaf))|rest))
			if (err == nil) != (symbol < coded) || err == nil && (int(got[0]) != symbol || n != (len(leaf)+7)/8) {
				panic(leaf)
			}
		}
	}
}
func main() {
`

func TestGoDecodesAnyTree(t *testing.T) {
	t.Chdir(t.TempDir())
	random := rand.New(rand.NewPCG(1, 1))
	files := map[string]string{"go.mod": "module driver\ngo 1.21\n", "main.go": leafDriver}
	for k, n := range []int{2, 3, 4, 5, 7, 12, 20, 40, 100, 256, 300, 1000} {
		leaves := randomLeaves(random, n)
		coded := n - k%3*n/3
		book, coder := coderOf(t, leaves[:coded])
		var source bytes.Buffer
		w := bufio.NewWriter(&source)
		if err := Go(w, book, coder, "main", fmt.Sprint("t", k)); err != nil {
			t.Fatal(err)
		}
		if err := w.Flush(); err != nil {
			t.Fatal(err)
		}
		files[fmt.Sprintf("t%d.go", k)] = source.String()
		files["main.go"] += fmt.Sprintf("try(t%dDecode, %d, %#v)\n", k, coded, leaves)
	}
	files["main.go"] += "}\n"
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := testtool.Run(t, nil, "go", "run", "."); err != nil {
		t.Error(err)
	}
}
