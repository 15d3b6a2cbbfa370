package limits

import "github.com/prefixcode/prefixcode/internal/wide"

// newPacker takes the value of the dearest coin. Packages are only ever compared
// with coins, so their sums may stop just above that.
func (p Problem) newPacker(dearest wide.Int) packer {
	n := len(p.Ranges)
	if p.Shifts != nil || dearest.BitLen() > wordBits || p.Step(len(p.Levels)-1).BitLen() > wordBits {
		return &widePacker{problem: p, ceiling: dearest.Add(wide.FromInt(1))}
	}
	buffer := make([]uint64, 4*n+8)
	return &wordPacker{
		weights: p.Weights, ranges: p.Ranges, radix: p.Radix, ceiling: dearest.Saturated() + 1,
		coins: buffer[: 0 : n+1], packages: buffer[n+1 : n+1 : 2*n+4], items: buffer[2*n+4:],
	}
}

// A widePacker is the plain form, for values of any size.
type widePacker struct {
	problem                Problem
	ceiling                wide.Int
	coins, packages, spare []wide.Int
}

func (w *widePacker) load(level int32) {
	w.coins = w.coins[:0]
	for i, r := range w.problem.Ranges {
		if r.hasCoin(level) {
			w.coins = append(w.coins, w.problem.Weight(i))
		}
	}
}

func (w *widePacker) merge(s *shelf, step wide.Int) {
	coins, packages, packed := w.coins, w.packages, w.spare[:0]
	vacant := 0 // places in the last package
	for item := range s.items {
		var value wide.Int
		if len(coins) > 0 {
			value = coins[0].Mul(step)
		}
		if len(coins) > 0 && (len(packages) == 0 || packages[0].Less(value)) {
			s.isCoin[item/64] |= 1 << (item % 64)
			coins = coins[1:]
		} else {
			value, packages = packages[0], packages[1:]
		}
		switch {
		case item < s.digit:
		case vacant == 0:
			packed = append(packed, value)
			vacant = w.problem.Radix - 1
		default:
			sum := packed[len(packed)-1].Add(value)
			if w.ceiling.Less(sum) {
				sum = w.ceiling
			}
			packed[len(packed)-1] = sum
			vacant--
		}
	}
	w.packages, w.spare = packed, w.packages
}

// A wordPacker gives the same marks where a value fits a word, with no branch on the values.
type wordPacker struct {
	weights                []uint64
	ranges                 []Range
	radix                  int
	ceiling                uint64
	coins, packages, items []uint64
}

func (w *wordPacker) load(level int32) {
	coins, n := w.coins[:cap(w.coins)], 0
	for i, r := range w.ranges {
		coins[n] = w.weights[i]
		n += oneIf(r.hasCoin(level))
	}
	w.coins = coins[:n]
}

func (w *wordPacker) merge(s *shelf, step wide.Int) {
	items := w.items[:s.items]
	mergeWords(items, s.isCoin, w.coins, w.packages, step.Saturated())
	items = items[min(s.digit, len(items)):]
	packed := w.packages[:0]
	for ; w.radix == 2 && len(items) >= 2; items = items[2:] {
		packed = append(packed, min(items[0]+items[1], w.ceiling))
	}
	for len(items) > 0 {
		size, sum := min(w.radix, len(items)), uint64(0)
		for _, value := range items[:size] {
			sum = min(sum+value, w.ceiling)
		}
		packed = append(packed, sum)
		items = items[size:]
	}
	w.packages = packed
}

// mergeWords fills items with the dearest of coins × step and packages. A package wins a tie.
func mergeWords(items, isCoin, coins, packages []uint64, step uint64) {
	item, coin := 0, 0
	var marks uint64
	for ; item < len(items) && coin < len(coins) && item-coin < len(packages); item++ {
		value, rival := coins[coin]*step, packages[item-coin]
		wins := (rival - value) >> 63
		items[item] = max(value, rival)
		marks |= wins << (item & 63)
		coin += int(wins)
		if item&63 == 63 {
			isCoin[item>>6], marks = marks, 0
		}
	}
	isCoin[item>>6] = marks
	if coin == len(coins) {
		copy(items[item:], packages[item-coin:])
		return
	}
	for ; item < len(items); item, coin = item+1, coin+1 {
		items[item] = coins[coin] * step
		isCoin[item>>6] |= 1 << (item & 63)
	}
}
