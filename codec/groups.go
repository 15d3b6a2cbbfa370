package codec

const (
	groupBits    = 12 // four look-ups fit in wordBits
	groupSymbols = 3
	countShift   = 30
)

// A groupTable decodes up to three symbols below 256 in one look-up of the next bits.
// Both entries are 0 if the bits do not start with the whole codeword of such a symbol.
type groupTable struct {
	lengths [1 << groupBits]uint8  // of each group; apart, as only these delay the next look-up
	groups  [1 << groupBits]uint32 // a byte for each symbol, first lowest, and their number in the top two bits
}

func (t *groupTable) lookUp(word uint64) (group uint32, length uint) {
	return t.groups[word>>(64-groupBits)], uint(t.lengths[word>>(64-groupBits)])
}

// newGroupTable takes the codewords of the symbols below 256. It returns
// nil unless they cover most words, and some are short enough to pair.
func newGroupTable(codewords []codeword) *groupTable {
	var ends [groupBits + 1]int // first the number of each length, then where it starts and ends in members
	covered, shortest := 0, uint32(groupBits)
	for _, c := range codewords {
		if c.length <= groupBits {
			ends[c.length]++
			covered += 1 << (groupBits - c.length)
			shortest = min(shortest, c.length)
		}
	}
	if 8*covered < 7<<groupBits || 2*shortest > groupBits {
		return nil
	}
	total := 0
	for length, count := range ends {
		ends[length] = total
		total += count
	}
	var members [256]member
	for symbol, c := range codewords {
		if c.length <= groupBits {
			members[ends[c.length]] = member{c, uint32(symbol)}
			ends[c.length]++
		}
	}
	table := new(groupTable)
	table.fill(0, groupBits, 0, members[:total])
	return table
}

type member struct {
	codeword
	symbol uint32
}

// fill sets the 2^width entries from first, which start with a group's codewords. The members are sorted by length.
func (t *groupTable) fill(first, width, group uint32, members []member) {
	count := group >> countShift
	if count > 0 {
		t.groups[first], t.lengths[first] = group, uint8(groupBits-width)
		for size := uint32(1); size < 1<<width; size *= 2 {
			copy(t.groups[first+size:], t.groups[first:first+size])
			copy(t.lengths[first+size:], t.lengths[first:first+size])
		}
	}
	if count == groupSymbols {
		return
	}
	var model member // the first of its length: what follows it, follows the others
	for _, m := range members {
		if m.length > width {
			return
		}
		rest := width - m.length
		at := first + m.bits<<rest
		if m.length == model.length {
			t.repeat(at, first+model.bits<<rest, 1<<rest, (m.symbol-model.symbol)<<(8*count))
		} else {
			model = m
			t.fill(at, rest, group+1<<countShift+m.symbol<<(8*count), members)
		}
	}
}

// repeat copies entries, and adds a change to their groups.
func (t *groupTable) repeat(to, from, size, change uint32) {
	copy(t.lengths[to:], t.lengths[from:][:size])
	groups := t.groups[to:][:size]
	for i, group := range t.groups[from:][:size] {
		groups[i] = group + change
	}
}
