package karp

import (
	"iter"
	"slices"
)

// A node of the code tree. Node 0 is the root.
type node struct {
	parent int32
	digit  uint16
}

type tree struct {
	nodes  []node
	leaves []int32 // of each symbol
}

func (t *tree) add(n node) int32 {
	t.nodes = append(t.nodes, n)
	return int32(len(t.nodes) - 1)
}

// codewords grows the tree that has so many inner nodes of each kind.
func (s *solver) codewords(p *program, counts []int64) [][]uint16 {
	t, n := tree{nodes: []node{{}}}, len(s.Weights)
	inner := make([][]int32, len(counts))
	inner[0] = []int32{0}
	children := func(edges ...edge) iter.Seq[node] {
		return func(yield func(node) bool) {
			for _, e := range edges {
				for _, parent := range inner[e.variable] {
					for _, digit := range s.digits[e.class].digits {
						if !yield(node{parent, digit}) {
							return
						}
					}
				}
			}
		}
	}
	for _, k := range p.kinds {
		// Children of cheap parents come first and tend to be shallow, which keeps the tree low.
		for child := range children(k.from...) {
			if k.variable >= 0 && int64(len(inner[k.variable])) < counts[k.variable] {
				inner[k.variable] = append(inner[k.variable], t.add(child))
				continue
			}
			if k.depth < s.MinLen || len(t.leaves) == n {
				break
			}
			t.leaves = append(t.leaves, t.add(child))
		}
	}
	for _, e := range p.beyond {
		depth := p.parents[e.variable].depth + 1
		for child := range children(e) {
			if len(t.leaves) == n {
				break
			}
			s.fill(&t, child, depth, min(s.room(p, depth), int64(n-len(t.leaves))))
		}
	}
	return t.spell(s.MinLen)
}

// fill adds a node with a balanced subtree of so many leaves.
func (s *solver) fill(t *tree, top node, depth int, leaves int64) {
	at := t.add(top)
	if leaves == 1 && depth >= s.MinLen {
		t.leaves = append(t.leaves, at)
		return
	}
	for digit := 0; leaves > 0; digit++ {
		ways := int64(len(s.Costs) - digit)
		share := (leaves + ways - 1) / ways
		s.fill(t, node{at, uint16(digit)}, depth+1, share)
		leaves -= share
	}
}

// spell returns the leaves' codewords. Past the min length it drops each digit
// that has no alternative, which symbols of weight 0 would otherwise be left with.
func (t *tree) spell(minLen int) [][]uint16 {
	used, forks := make([]bool, len(t.nodes)), make([]int32, len(t.nodes))
	for _, at := range t.leaves {
		for ; at != 0 && !used[at]; at = t.nodes[at].parent {
			used[at] = true
			forks[t.nodes[at].parent]++
		}
	}
	codewords := make([][]uint16, len(t.leaves))
	var path []node
	for symbol, at := range t.leaves {
		for path = path[:0]; at != 0; at = t.nodes[at].parent {
			path = append(path, t.nodes[at])
		}
		codeword := make([]uint16, 0, len(path))
		for _, n := range slices.Backward(path) {
			if len(codeword) < minLen || forks[n.parent] > 1 {
				codeword = append(codeword, n.digit)
			}
		}
		codewords[symbol] = codeword
	}
	return codewords
}
