package weights

import (
	"math"
	"slices"
)

// weightList adds up numbers exactly, at the least scale that holds them all.
// When there is none in 64 bits, it turns to floating point for good.
type weightList struct {
	exact   []uint64
	scale   int
	largest uint64
	floats  []float64
	rounded bool
}

func (w *weightList) len() int { return len(w.exact) + len(w.floats) }

// add adds n to weight i, which is new if i is len. It reports whether the sum is finite.
func (w *weightList) add(i int, n number) bool {
	if !w.rounded {
		if i == len(w.exact) {
			w.exact = append(w.exact, 0)
		}
		if w.addExactly(i, n) {
			return true
		}
		w.round()
	}
	if i == len(w.floats) {
		w.floats = append(w.floats, 0)
	}
	w.floats[i] += n.float()
	return !math.IsInf(w.floats[i], 0)
}

func (w *weightList) addExactly(i int, n number) bool {
	if n.rounded != 0 || n.scale > w.scale && !w.rescale(n.scale) {
		return false
	}
	x, fits := timesPowerOfTen(n.digits, w.scale-n.scale)
	sum := w.exact[i] + x
	if !fits || sum < x {
		return false
	}
	w.exact[i], w.largest = sum, max(w.largest, sum)
	return true
}

// rescale walks the list at most 20 times in all, since largest grows tenfold.
func (w *weightList) rescale(scale int) bool {
	largest, fits := timesPowerOfTen(w.largest, scale-w.scale)
	if !fits {
		return false
	}
	for i, x := range w.exact {
		w.exact[i], _ = timesPowerOfTen(x, scale-w.scale)
	}
	w.scale, w.largest = scale, largest
	return true
}

func (w *weightList) round() {
	floats := make([]float64, len(w.exact))
	for i, x := range w.exact {
		floats[i] = number{digits: x, scale: w.scale}.float()
	}
	*w = weightList{floats: floats, rounded: true}
}

func (w *weightList) table() *Table {
	if w.rounded {
		return &Table{Floats: slices.Clone(w.floats)}
	}
	return &Table{Weights: append([]uint64{}, w.exact...), Scale: w.scale}
}
