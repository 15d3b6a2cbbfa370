package codec

import (
	"slices"
	"sort"

	"github.com/prefixcode/prefixcode"
)

// inCodewordOrder returns the symbols that have a codeword, in its dictionary order.
func inCodewordOrder(code *prefixcode.Code) []int32 {
	starts := make([]int, code.MaxLen()+2)
	for symbol := range code.Len() {
		starts[code.Length(symbol)+1]++
	}
	uncoded := starts[1]
	for length := 1; length < len(starts); length++ {
		starts[length] += starts[length-1]
	}
	symbols := make([]int32, code.Len())
	for symbol := range symbols {
		next := &starts[code.Length(symbol)]
		symbols[*next] = int32(symbol)
		*next++
	}
	symbols = symbols[uncoded:]
	if !inDictionaryOrder(code, symbols) { // a canonical code is
		var first, second []uint16
		slices.SortFunc(symbols, func(a, b int32) int {
			first = code.AppendCodeword(first[:0], int(a))
			second = code.AppendCodeword(second[:0], int(b))
			return slices.Compare(first, second)
		})
	}
	return symbols
}

func inDictionaryOrder(code *prefixcode.Code, symbols []int32) bool {
	var previous, digits []uint16
	for _, symbol := range symbols {
		previous, digits = digits, code.AppendCodeword(previous[:0], int(symbol))
		if slices.Compare(previous, digits) > 0 {
			return false
		}
	}
	return true
}

// A trie decodes a digit at a time, in any radix. The child of a depth's kth
// internal node under some digit is node k × radix + digit of the next depth. Nodes
// are stored as spans, of which a canonical code has two at each depth.
type trie struct {
	radix  int64
	depths []depth
}

type depth struct {
	spans    []span
	symbols  []int32 // of its leaves
	internal int32   // nodes
}

// A span is neighbouring nodes that are all leaves or all internal.
type span struct {
	first, end int64
	index      int32 // of the first among its depth's nodes of that kind
	leaves     bool
}

// add takes the codewords in dictionary order, each with the one before it.
func (t *trie) add(symbol int32, previous, digits []uint16) {
	shared := 0
	for shared < len(previous) && previous[shared] == digits[shared] {
		shared++
	}
	for i := shared; i < len(digits); i++ {
		node := int64(digits[i])
		d := &t.depths[i]
		if i > 0 {
			node += int64(t.depths[i-1].internal-1) * t.radix
		}
		if i == len(digits)-1 {
			d.add(node, int32(len(d.symbols)), true)
			d.symbols = append(d.symbols, symbol)
		} else {
			d.add(node, d.internal, false)
			d.internal++
		}
	}
}

func (d *depth) add(node int64, index int32, leaf bool) {
	if last := len(d.spans) - 1; last >= 0 && d.spans[last].end == node && d.spans[last].leaves == leaf {
		d.spans[last].end++
	} else {
		d.spans = append(d.spans, span{node, node + 1, index, leaf})
	}
}

// A walk is a place in a trie. The zero value is the root.
type walk struct {
	depth    int
	internal int32
}

// Results of a step, besides a symbol.
const (
	unfinished = -1
	unassigned = -2
)

// step follows a digit that is below the radix. After a symbol, the walk is at the root again.
func (t *trie) step(w *walk, digit uint16) int {
	if w.depth >= len(t.depths) {
		return unassigned
	}
	d := &t.depths[w.depth]
	node := int64(w.internal)*t.radix + int64(digit)
	spans := d.spans
	if len(spans) > 2 {
		spans = spans[sort.Search(len(spans)-1, func(i int) bool { return node < spans[i].end }):]
	} else if node >= spans[0].end {
		spans = spans[len(spans)-1:]
	}
	s := &spans[0]
	switch index := s.index + int32(node-s.first); {
	case node < s.first || node >= s.end:
		return unassigned
	case s.leaves:
		*w = walk{}
		return int(d.symbols[index])
	default:
		*w = walk{w.depth + 1, index}
		return unfinished
	}
}

// completedBy reports whether up to seven bits of padding are a codeword of a binary code.
func (t *trie) completedBy(pad byte) bool {
	var w walk
	for range 7 {
		if result := t.step(&w, uint16(pad&1)); result != unfinished {
			return result >= 0
		}
	}
	return false
}
