package weights

import (
	"fmt"
	"math"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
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

// add adds n to weight i, which is new if i is len.
func (w *weightList) add(i int, n number.Number) error {
	if i == token.MaxSymbols {
		return token.ErrTooMany
	}
	if i == cap(w.exact)+cap(w.floats) {
		// Unlike append, this leaves the spare room untouched, and copies seldom.
		room := min(2*i+token.Batch, token.MaxSymbols)
		if err := memory.Reserve(8 * int64(room)); err != nil {
			return err
		}
		if w.rounded {
			w.floats = append(make([]float64, 0, room), w.floats...)
		} else {
			w.exact = append(make([]uint64, 0, room), w.exact...)
		}
	}
	if !w.rounded {
		if i == len(w.exact) {
			w.exact = append(w.exact, 0)
		}
		if w.addExactly(i, n) {
			return nil
		}
		if err := memory.Reserve(8 * int64(w.len())); err != nil {
			return err
		}
		w.round()
	}
	if i == len(w.floats) {
		w.floats = append(w.floats, 0)
	}
	w.floats[i] += n.Float()
	if math.IsInf(w.floats[i], 0) {
		return fmt.Errorf("the sum of a symbol's weights %w", number.ErrRange)
	}
	return nil
}

func (w *weightList) addExactly(i int, n number.Number) bool {
	if n.Rounded != 0 {
		return false
	}
	if n.Scale > w.scale {
		rescaled := w.rescale(n.Scale)
		if !rescaled {
			return false
		}
	}
	x, fits := number.TimesPowerOfTen(n.Digits, w.scale-n.Scale)
	sum := w.exact[i] + x
	if !fits || sum < x {
		return false
	}
	w.exact[i] = sum
	w.largest = max(w.largest, sum)
	return true
}

// rescale walks the list at most 20 times in all, since largest grows tenfold.
func (w *weightList) rescale(scale int) bool {
	largest, fits := number.TimesPowerOfTen(w.largest, scale-w.scale)
	if !fits {
		return false
	}
	for i, x := range w.exact {
		w.exact[i], _ = number.TimesPowerOfTen(x, scale-w.scale)
	}
	w.scale, w.largest = scale, largest
	return true
}

func (w *weightList) round() {
	floats := sheet.Map(w.exact, func(x uint64) float64 { return number.Number{Digits: x, Scale: w.scale}.Float() })
	*w = weightList{floats: floats, rounded: true}
}

func (w *weightList) table() *Table {
	if w.rounded {
		return &Table{Floats: w.floats}
	}
	return &Table{Weights: w.exact, Scale: w.scale}
}
