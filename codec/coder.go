package codec

import (
	"fmt"

	"github.com/prefixcode/prefixcode"
)

// A Coder holds the tables for one code. It never changes, so goroutines may share it.
type Coder struct {
	code   prefixcode.Code
	order  prefixcode.BitOrder
	pad    byte // all zeros or all ones
	trie   trie
	binary *bitTables // nil in another radix

	needsCount bool // as padding could complete a codeword
}

// An Option says how bits are packed.
type Option func(*Coder)

// Order sets which end of a byte takes the first bit. The default is [prefixcode.MSBFirst].
func Order(order prefixcode.BitOrder) Option { return func(c *Coder) { c.order = order } }

// PadWithOnes fills the last byte with ones, as HPACK and JPEG do, and not with zeros.
func PadWithOnes() Option { return func(c *Coder) { c.pad = 0xff } }

// New builds the tables for a code.
func New(code *prefixcode.Code, opts ...Option) (*Coder, error) {
	if code == nil {
		return nil, misuse("the code is nil")
	}
	c := &Coder{code: *code}
	for _, opt := range opts {
		if opt != nil {
			opt(c)
		}
	}
	if c.order != prefixcode.MSBFirst && c.order != prefixcode.LSBFirst {
		return nil, misuse(fmt.Sprint("unknown bit order ", c.order))
	}
	c.buildTables()
	return c, nil
}

// buildTables spells each codeword once for all the tables, as spelling is most of the work.
func (c *Coder) buildTables() {
	code := &c.code
	symbols := inCodewordOrder(code)
	c.trie = trie{int64(code.Radix()), make([]depth, code.MaxLen())}
	if code.Radix() == 2 {
		c.binary = newBitTables(code, symbols)
	}
	var previous, digits []uint16
	for place, symbol := range symbols {
		previous, digits = digits, code.AppendCodeword(previous[:0], int(symbol))
		c.trie.add(symbol, previous, digits)
		if c.binary != nil {
			c.binary.add(place, digits)
		}
	}
	if c.binary != nil {
		c.binary.finish(code.MaxLen())
		c.needsCount = c.trie.completedBy(c.pad)
	}
}

// needBits returns an error unless the code is binary.
func (c *Coder) needBits() error {
	if c == nil || c.binary == nil {
		return misuse("only the Coder of a binary code packs bits; use digits or text")
	}
	return nil
}

// onlyPadding reports whether src from a bit on is less than a byte, and all padding.
func (c *Coder) onlyPadding(src []byte, bit int64) bool {
	left := 8*int64(len(src)) - bit
	if left >= 8 || len(src) == 0 {
		return left == 0
	}
	wrong := src[len(src)-1] ^ c.pad
	if c.order == prefixcode.LSBFirst {
		return wrong>>(8-left) == 0
	}
	return wrong<<(8-left) == 0
}
