package solve

import (
	"context"
	"math/big"
	"math/bits"
)

// sumBits bounds the bits in the cost of any code, and so in any package.
func (p Problem) sumBits() int {
	return p.Weight(0).BitLen() + bits.Len(uint(len(p.Weights))) + p.Levels[len(p.Levels)-1].Cost.BitLen()
}

// windowedWords is windowed for sums past 128 bits. It keeps each list in one
// slice, with a fixed number of words an item, and so allocates nothing as it merges.
func windowedWords(ctx context.Context, p Problem) (Profile, error) {
	var w windows
	w.plan(p.forest(), len(p.Levels))
	size := p.sumBits()/bits.UintSize + 1
	deeper, formed := make([]big.Word, 0, w.widest()*size), make([]big.Word, 0, w.widest()*size)
	coin, spare := make([]big.Word, size), make([]big.Word, size)
	var weight, product big.Int
	for level := len(p.Levels) - 1; level > 0; level-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		step, trail := p.Step(level).Big(), w.trailOf(level)
		leaf, packages := 0, deeper
		mint := func() {
			clear(coin)
			if leaf >= len(p.Weights) {
				return
			}
			product.Mul(weight.SetUint64(p.Weights[leaf]), step)
			if p.Shifts != nil {
				product.Lsh(&product, uint(p.Shifts[leaf]))
			}
			copy(coin, product.Bits())
		}
		take := func(sum []big.Word, items int) {
			clear(sum)
			for range items {
				if leaf < w.leaves && (len(packages) == 0 || lessWords(packages[:size], coin)) {
					addWords(sum, coin)
					leaf++
					mint()
				} else {
					addWords(sum, packages[:size])
					packages = packages[size:]
				}
			}
		}
		mint()
		take(spare, w.levels[level].spare)
		trail[0] = uint32(leaf)
		formed = formed[:(len(trail)-1)*size]
		for k := 1; k < len(trail); k++ {
			take(formed[(k-1)*size:k*size], w.radix)
			trail[k] = uint32(leaf)
		}
		deeper, formed = formed, deeper
	}
	return w.walkBack(nil, w.leavesBefore), nil
}

func lessWords(a, b []big.Word) bool {
	for i := len(a) - 1; i >= 0; i-- {
		if a[i] != b[i] {
			return a[i] < b[i]
		}
	}
	return false
}

func addWords(sum, term []big.Word) {
	var word, carry uint
	for i := range sum {
		word, carry = bits.Add(uint(sum[i]), uint(term[i]), carry)
		sum[i] = big.Word(word)
	}
}
