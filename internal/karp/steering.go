package karp

import "math"

// reset starts from the slopes of Shannon's code, in which a symbol goes where a node's ideal share of
// the weight is about its own. From slopes of 0, steep weights would take a step for each doubling of each row.
func (l *simplex) reset() {
	clear(l.slope)
	l.holdVariables()
	charges := make([]float64, len(l.basis))
	charge := func(i int, slope float64) {
		l.slope[i] = slope
		for _, t := range l.rows[i].terms {
			charges[t.variable] += float64(slope * float64(t.factor))
		}
	}
	total := l.weights.rest[0].Scaled(0)
	for i := range l.rows {
		r := &l.rows[i]
		l.piece[i], l.norms[i] = l.cornerFor(i, -total*r.share*r.roughStep), l.unit(i)
		charge(i, l.slopeOf(i, l.piece[i]))
	}
	// Nodes that are worth more as parents than as leaves all become parents.
	for variable := len(charges) - 1; variable > 0; variable-- {
		if i := l.spare[variable]; charges[variable] < 0 {
			charge(i, charges[variable])
			l.express(i)
			l.pivot(i, variable)
		}
	}
	l.pivots = 0
}

// unit returns the square of a change of 1 in a row's slope, against the size that its slope is likely to have.
func (l *simplex) unit(i int) float64 {
	return 1 / (l.rows[i].share * l.rows[i].share)
}

// reweigh updates the norms for the pivot of the row last expressed. A row's norm is the squared
// length of the change in all slopes that its own brings, so that steps can take the steepest edge.
func (l *simplex) reweigh(entering, place int) {
	norm, overlap := l.unit(entering), make([]float64, len(l.basis))
	for j, share := range l.shares {
		if share == 0 {
			continue
		}
		scaled := share * l.unit(l.basis[j])
		norm += float64(share * scaled)
		for v, entry := range l.inverse[j] {
			overlap[v] += float64(scaled * entry)
		}
		l.work -= int64(len(overlap))
	}
	l.work -= evaluate(l.along, l.rows, l.inverse[place]) + evaluate(l.shared, l.rows, overlap) + int64(8*len(l.rows))
	for i := range l.rows {
		if l.isBasic[i] || i == entering {
			continue
		}
		ratio := l.along[i] / l.shares[place]
		least := l.unit(i) + float64(ratio*ratio*l.unit(entering))
		l.norms[i] = max(least, l.norms[i]+float64(ratio*(float64(ratio*norm)-float64(2*l.shared[i]))))
	}
	l.norms[l.basis[place]] = norm / (l.shares[place] * l.shares[place])
}

// farAhead reports whether a row lies so far past a fractional one, which the search will
// branch on, that meeting it would hardly raise the bound. That branch would undo the work.
func (l *simplex) farAhead(i int, excess float64) bool {
	const far = 1e4
	blur := far * max(1, math.Abs(excess)) * l.rows[i].share
	for _, row := range l.branches {
		if l.rows[row].share < blur {
			break
		}
		if l.fractional(row) {
			l.blur = blur
			return true
		}
	}
	return false
}

func (l *simplex) fractional(i int) bool {
	v, limits := l.values[i], l.spans[i]
	return v > float64(limits.low) && v < float64(limits.high) && math.Abs(v-math.Round(v)) > 1e-5
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += float64(a[i] * b[i])
	}
	return sum
}
