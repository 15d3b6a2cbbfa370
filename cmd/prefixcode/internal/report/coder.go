package report

import (
	"bufio"
	"cmp"
	"embed"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"text/template"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
)

// maxCoderLength is the longest codeword that a generated coder takes, as the C computes in 32 bits.
const maxCoderLength = 32

//go:embed coder_c.tmpl coder_go.tmpl
var coderTemplates embed.FS

// A Coder is what the source code of an encoder and a decoder is made from.
// It comes from the codewords alone, so any binary prefix code has one.
type Coder struct {
	size, maxLen int
	words        []uint64 // by symbol, first bit highest
	spelled      bool     // the exported codewords are strings, so the encoder needs a table of its own
	sorted       []int    // the symbols that have a codeword, in the order of their codewords
	runs         []run    // in the same order
}

// A run is a longest series of codewords that have one length and count up by one.
// The code 0, 100, 101, 11 has the runs {0b000, 1, 0, 1}, {0b100, 3, 1, 2} and {0b110, 2, 3, 1}.
type run struct {
	start  uint64 // its first codeword, filled up with zeros to the code's longest length
	length int
	rank   int // of its first codeword among all
	count  int
}

// NewCoder prepares the coder for a code, or says why it has none.
func NewCoder(b *codebook.Codebook) (*Coder, error) {
	code, size, _ := exportOrder(b)
	if code.Radix() != 2 {
		return nil, fmt.Errorf("--decoder needs a binary code, and this one has radix %d; without it you get the arrays alone", code.Radix())
	}
	if code.MaxLen() > maxCoderLength {
		return nil, fmt.Errorf("--decoder takes codewords of up to %d bits, and this code has one of %d; build it with --max-len %[1]d", maxCoderLength, code.MaxLen())
	}
	words, err := code.Bits(prefixcode.MSBFirst)
	if err != nil {
		return nil, err
	}
	c := &Coder{size: size, maxLen: code.MaxLen(), words: make([]uint64, size), spelled: b.Rules.Alphabet != ""}
	copy(c.words, words)
	c.findRuns(code.Lengths())
	return c, nil
}

func (c *Coder) findRuns(lengths []int) {
	for symbol, length := range lengths {
		if length > 0 {
			c.sorted = append(c.sorted, symbol)
		}
	}
	start := func(symbol int) uint64 { return c.words[symbol] << (c.maxLen - lengths[symbol]) }
	slices.SortFunc(c.sorted, func(a, b int) int { return cmp.Compare(start(a), start(b)) })
	for rank, symbol := range c.sorted {
		last := len(c.runs) - 1
		if last >= 0 && c.runs[last].length == lengths[symbol] && c.end(c.runs[last]) == start(symbol) {
			c.runs[last].count++
		} else {
			c.runs = append(c.runs, run{start: start(symbol), length: lengths[symbol], rank: rank, count: 1})
		}
	}
}

// end returns where a run would start that follows r with no gap.
func (c *Coder) end(r run) uint64 { return r.start + uint64(r.count)<<(c.maxLen-r.length) }

// canonical reports whether the number of codewords of each length implies the codewords.
func (c *Coder) canonical() bool {
	var previous run
	for _, r := range c.runs {
		if r.length <= previous.length || r.start != c.end(previous) {
			return false
		}
		previous = r
	}
	return true
}

// permuted reports whether a codeword's rank can differ from its symbol.
func (c *Coder) permuted() bool {
	for rank, symbol := range c.sorted {
		if rank != symbol {
			return true
		}
	}
	return false
}

// cArrays returns the tables that the C needs beside the exported ones. They are small rather than fast.
func (c *Coder) cArrays() []array {
	if len(c.runs) == 0 {
		return nil
	}
	if !c.canonical() {
		return append(c.symbolArrays(), c.runArrays()...)
	}
	counts := make([]int, c.maxLen)
	for _, r := range c.runs {
		counts[r.length-1] = r.count
	}
	return append(c.symbolArrays(), numberArray("the number of codewords of each length, from 1 up", counts, "length", "counts"))
}

// goArrays returns the tables that the Go needs beside the exported ones.
func (c *Coder) goArrays() []array {
	if len(c.runs) == 0 {
		return nil
	}
	hints := make([]int, 1<<c.hintBits()+1)
	last := 0
	for prefix := range hints {
		for last+1 < len(c.runs) && c.runs[last+1].start <= uint64(prefix)<<(c.maxLen-c.hintBits()) {
			last++
		}
		hints[prefix] = last
	}
	about := fmt.Sprintf("the first run to search, for each value of the next %d bits", c.hintBits())
	return slices.Concat(c.symbolArrays(), c.runArrays(), []array{numberArray(about, hints, "run", "hints")})
}

func (c *Coder) hintBits() int { return min(c.maxLen, 8) }

func (c *Coder) symbolArrays() (arrays []array) {
	if c.spelled {
		arrays = append(arrays, wordArray("the codewords as numbers, first bit highest", c.words, c.maxLen, "words"))
	}
	if c.permuted() {
		arrays = append(arrays, numberArray("the symbols in the order of their codewords", c.sorted, "sorted"))
	}
	return arrays
}

func (c *Coder) runArrays() []array {
	var starts []uint64
	var widths, ranks []int
	for _, r := range c.runs {
		starts = append(starts, r.start)
		widths = append(widths, r.length)
		ranks = append(ranks, r.rank)
	}
	return []array{
		wordArray("the first of each run of consecutive codewords, filled up with zeros to the longest length", starts, c.maxLen, "run", "starts"),
		numberArray("the length of the codewords in each run", widths, "run", "widths"),
		numberArray("the number of codewords before each run, and then of all", append(ranks, len(c.sorted)), "run", "ranks"),
	}
}

// coderFacts is what the templates see.
type coderFacts struct {
	Name, Macro                           string
	MaxLen, SymbolBits, HintBits, Runs    int
	Canonical, Permuted, Spelled, Bounded bool // Bounded: the symbol's type holds no number past the arrays
}

// writeFunctions writes the encoder and the decoder from the template in that file.
func (c *Coder) writeFunctions(w *bufio.Writer, file, name string) error {
	symbolBits := bitsFor(bits.Len(uint(max(c.size, 1) - 1)))
	functions, err := template.ParseFS(coderTemplates, file)
	if err != nil {
		return err
	}
	return functions.Execute(w, coderFacts{
		Name: name, Macro: strings.ToUpper(name),
		MaxLen: c.maxLen, SymbolBits: symbolBits, HintBits: c.hintBits(), Runs: len(c.runs),
		Canonical: c.canonical(), Permuted: c.permuted(), Spelled: c.spelled, Bounded: uint64(c.size) == 1<<symbolBits,
	})
}
