package prefixcode

import "math/bits"

// A layout spells codewords: spell fills digits, whose length is the symbol's.
type layout interface {
	spell(digits []uint16, symbol int)
}

// A canonical layout needs no big numbers, however long the codewords. The
// nodes of each length are numbered from 0. Node k hangs, under the digit
// k mod radix, from the (k ÷ radix)th internal node of the length before.
type canonical struct {
	radix         uint32
	node          []uint32 // of each symbol
	firstInternal []uint32 // of each length
}

func canonicalLayout(c *Code, s *settings) layout {
	l := &canonical{uint32(c.radix), make([]uint32, c.Len()), make([]uint32, len(c.counts))}
	nextLeaf := l.firstInternal // leaves come first, so this ends up past them
	if s.rules.longestFirst {
		nextLeaf = make([]uint32, len(c.counts))
		for length, nodes := range c.internalNodes() {
			nextLeaf[length] = uint32(nodes)
		}
	}
	for symbol, length := range c.lengths {
		l.node[symbol] = nextLeaf[length]
		nextLeaf[length]++
	}
	return l
}

func (l *canonical) spell(digits []uint16, symbol int) {
	node, radix := l.node[symbol], l.radix
	firstInternal := l.firstInternal[:len(digits)]
	if radix&(radix-1) == 0 { // spares a division a digit
		shift := bits.TrailingZeros32(radix) & 31 // the mask only spares a check of the shift
		for i := len(digits) - 1; i >= 0; i-- {
			digits[i] = uint16(node & (radix - 1))
			node = node>>shift + firstInternal[i]
		}
		return
	}
	for i := len(digits) - 1; i >= 0; i-- {
		digits[i] = uint16(node % radix)
		node = node/radix + firstInternal[i]
	}
}

// internalNodes returns the least number of nodes of each length that the longer
// codewords need above them. A prefix code exists if length 0 needs one at most.
func (c *Code) internalNodes() []int {
	nodes := make([]int, len(c.counts))
	for length := c.MaxLen(); length > 0; length-- {
		nodes[length-1] = (nodes[length] + c.counts[length] + c.radix - 1) / c.radix
	}
	return nodes
}
