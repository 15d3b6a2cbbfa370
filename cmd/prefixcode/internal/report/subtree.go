package report

import (
	"iter"
	"math/big"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
)

// A subtree is the rows, in the order of their codewords, that share their first
// `depth` digits. Codewords are fetched as needed, as all of them may not fit in memory.
type subtree struct {
	book  *codebook.Codebook
	rows  []int
	depth int
}

func wholeTree(b *codebook.Codebook) subtree {
	byLength := make([][]int, b.Code.MaxLen()+1)
	for row := range b.Code.Len() {
		length := b.Code.Length(row)
		byLength[length] = append(byLength[length], row)
	}
	rows := slices.Concat(byLength[1:]...)
	if b.Rules.For != "" || b.Rules.Order != "" || b.Rules.DigitCosts != nil { // any other code is canonical by row, and so in order already
		var left, right []uint16
		slices.SortFunc(rows, func(i, j int) int {
			left = b.Code.AppendCodeword(left[:0], i)
			right = b.Code.AppendCodeword(right[:0], j)
			return slices.Compare(left, right)
		})
	}
	return subtree{book: b, rows: rows}
}

func (t subtree) isLeaf() bool { return len(t.rows) == 1 && t.depth == t.book.Code.Length(t.rows[0]) }

// children yields each child, and the part of t that follows it. A chain with no fork is one edge.
func (t subtree) children() iter.Seq2[subtree, subtree] {
	return func(yield func(subtree, subtree) bool) {
		if t.isLeaf() {
			return
		}
		var first, other []uint16
		for rest := t; len(rest.rows) > 0; {
			code, rows := t.book.Code, rest.rows
			first = code.AppendCodeword(first[:0], rows[0])
			size := sort.Search(len(rows), func(i int) bool {
				other = code.AppendCodeword(other[:0], rows[i])
				return other[t.depth] != first[t.depth]
			})
			other = code.AppendCodeword(other[:0], rows[size-1])
			child := subtree{t.book, rows[:size], t.depth}
			for child.depth < len(first) && first[child.depth] == other[child.depth] {
				child.depth++
			}
			rest.rows = rows[size:]
			if !yield(child, rest) {
				return
			}
		}
	}
}

// digitsFrom spells the path to t from the given depth on.
func (t subtree) digitsFrom(depth int) string {
	return string(t.book.Spelling.Append(nil, t.book.Code.Codeword(t.rows[0])[depth:t.depth]))
}

// heaviest returns the largest weight, rounded, in the table's own unit.
func (t subtree) heaviest() (weight float64) {
	table := t.book.Table
	for _, row := range t.rows {
		if table.Floats != nil {
			weight = max(weight, table.Floats[row])
		} else {
			weight = max(weight, float64(table.Weights[row]))
		}
	}
	return weight
}

// weightText returns the sum of the weights: exact, unless they are floats or it is too long for a label.
func (t subtree) weightText() string {
	const longest, roundedDigits = 24, 6
	table := t.book.Table
	if table.Floats != nil {
		var sum, weight big.Float // a float64 could overflow
		for _, row := range t.rows {
			sum.Add(&sum, weight.SetFloat64(table.Floats[row]))
		}
		return sum.Text('g', roundedDigits)
	}
	var sum, weight big.Int
	for _, row := range t.rows {
		sum.Add(&sum, weight.SetUint64(table.Weights[row]))
	}
	if table.Scale == 0 {
		return sum.String()
	}
	exact, _ := new(big.Rat).SetString(sum.String() + "e-" + strconv.Itoa(table.Scale))
	text := strings.TrimSuffix(strings.TrimRight(exact.FloatString(table.Scale), "0"), ".")
	if len(text) > longest {
		return new(big.Float).SetRat(exact).Text('g', roundedDigits)
	}
	return text
}

// elide cuts the middle out of text that has more than so many characters.
func elide(text string, characters int) string {
	runes := []rune(text)
	if len(runes) <= characters {
		return text
	}
	kept := (characters - 1) / 2
	return string(runes[:kept]) + "…" + string(runes[len(runes)-kept:])
}
