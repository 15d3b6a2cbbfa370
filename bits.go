package prefixcode

import (
	"math/bits"

	"github.com/prefixcode/prefixcode/internal/vector"
)

// A BitOrder says which end of an integer or a byte holds the first bit.
type BitOrder int

const (
	// MSBFirst puts the first bit highest, as JPEG, bzip2 and HPACK do.
	MSBFirst BitOrder = iota
	// LSBFirst puts the first bit lowest, as DEFLATE and Brotli do.
	LSBFirst
)

// Bits returns each symbol's codeword in the low bits of an integer, ready for a
// bit writer of the given order. The code must be binary and at most 64 bits long.
func (c *Code) Bits(order BitOrder) ([]uint64, error) {
	switch {
	case order != MSBFirst && order != LSBFirst:
		return nil, errBitOrder(order)
	case c.Radix() != 2:
		return nil, errorf(ErrOption, "a code of radix %d has digits, not bits; use Codeword", c.radix)
	case c.MaxLen() > 64:
		return nil, errorf(ErrOption, "a codeword of %d bits does not fit an integer; use Codeword", c.MaxLen())
	}
	words := make([]uint64, c.Len())
	var buffer [64]uint16
	for symbol := range words {
		digits := c.AppendCodeword(buffer[:0], symbol)
		for _, bit := range digits {
			words[symbol] = words[symbol]<<1 | uint64(bit)
		}
		if order == LSBFirst {
			words[symbol] = bits.Reverse64(words[symbol]) >> (64 - len(digits))
		}
	}
	return words, nil
}

func errBitOrder(order BitOrder) error { return errorf(ErrOption, "unknown bit order %d", order) }

// CanonicalBits is [FromLengths] and [Code.Bits] for the inner loop: it sets
// dst[i] to the canonical codeword for lengths[i], such as a [Builder] gives, and
// allocates nothing. The lengths are at most 32. It writes nothing on an error.
func CanonicalBits(dst []uint32, lengths []uint8, order BitOrder) error {
	switch {
	case len(dst) < len(lengths):
		return errorf(ErrOption, "dst holds %d codewords, but there are %d lengths", len(dst), len(lengths))
	case order != MSBFirst && order != LSBFirst:
		return errBitOrder(order)
	case vector.Available && vector.Codewords(dst, lengths, order == LSBFirst):
		return nil
	}
	return scalarBits(dst[:len(lengths)], lengths, order)
}

func scalarBits(dst []uint32, lengths []uint8, order BitOrder) error {
	const longest = 32
	var next [longest + 1]uint64 // first the number of each length, then its next codeword
	for symbol, length := range lengths {
		if length > longest {
			return errorf(ErrOption, "symbol %d has length %d, which does not fit 32 bits; use FromLengths", symbol, length)
		}
		if length > 0 {
			next[length]++
		}
	}
	var end uint64 // just past the last codeword so far
	for length := 1; length <= longest; length++ {
		count := next[length]
		next[length] = 2 * end
		end = 2*end + count
		if end > 1<<length {
			return errorf(ErrInfeasible, "no prefix code has these lengths: their Kraft sum passes 1 at length %d", length)
		}
	}
	for symbol, length := range lengths {
		var codeword uint32
		if length > 0 {
			codeword = uint32(next[length])
			next[length]++
			if order == LSBFirst {
				codeword = bits.Reverse32(codeword) >> (longest - length)
			}
		}
		dst[symbol] = codeword
	}
	return nil
}
