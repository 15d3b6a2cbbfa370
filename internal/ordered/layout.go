package ordered

// A Layout spells the first ordered code that has given lengths, in 8 bytes a
// symbol however long the codewords. Each codeword is the one before, cut to its
// own length, plus one, and filled up with zeros. So it differs from that one in
// a last digit above 0, and shares its other such digits with earlier symbols.
type Layout []mark

// A mark is a codeword's last digit above 0. The first codeword has none, and marks a 0.
type mark struct {
	earlier      int32 // the symbol whose mark is the one before this in the codeword
	place, digit uint16
}

// NewLayout returns the layout for lengths in which 0 means no codeword. If no
// ordered code has them, it returns nil and the first symbol that finds no room.
func NewLayout(lengths []int, radix int) (l Layout, stuck int) {
	l = make(Layout, len(lengths))
	previous := int32(none)
	for symbol, length := range lengths {
		if length == 0 {
			continue
		}
		next, fits := mark{earlier: none}, true
		if previous != none {
			next, fits = l.increment(previous, min(length, lengths[previous])-1, radix)
		}
		if !fits {
			return nil, symbol
		}
		l[symbol] = next
		previous = int32(symbol)
	}
	return l, none
}

// increment adds one at a place of a symbol's codeword, and drops what follows.
func (l Layout) increment(symbol int32, place, radix int) (next mark, fits bool) {
	for symbol != none && int(l[symbol].place) > place {
		symbol = l[symbol].earlier
	}
	for ; place >= 0; place-- {
		if symbol == none || int(l[symbol].place) < place {
			return mark{symbol, uint16(place), 1}, true
		}
		m := l[symbol]
		if int(m.digit) < radix-1 {
			return mark{m.earlier, m.place, m.digit + 1}, true
		}
		symbol = m.earlier
	}
	return mark{}, false
}

// Spell fills digits, whose length is the symbol's, with its codeword.
func (l Layout) Spell(digits []uint16, symbol int) {
	clear(digits)
	for at := int32(symbol); at != none; at = l[at].earlier {
		digits[l[at].place] = l[at].digit
	}
}
