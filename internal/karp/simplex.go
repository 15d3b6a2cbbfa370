package karp

import (
	"math"
	"sort"
)

const (
	noise       = 1e-11 // a sum this much smaller than its terms is taken for 0
	feasibility = 1e-7
)

// A simplex solves the relaxation by the dual method, with each row's cost as a
// convex function in pieces, one for each run of weights.
//
// Each row has a slope, and the rows times their slopes add up to 0. A basic row
// is held at the corner where its cost has that slope, which fixes x. Any other has
// the slope of one piece, and x is optimal once all of those lie on their pieces.
// Any slopes suit any spans, so every solve starts from where the last one ended.
//
// Products are converted before they are added, lest a fused instruction make the search differ between CPUs.
type simplex struct {
	*solver
	rows    []row
	spans   []span
	basis   []int
	isBasic []bool
	settled []bool      // all the variables of the row are fixed
	inverse [][]float64 // how x moves with each basic row
	piece   []int       // the run that a row lies on, or at whose start it is held
	slope   []float64
	x       []float64
	pivots  int

	spare, branches      []int     // as in the program
	values               []float64 // of the rows at x
	blur                 float64   // the last solve left off at rows of a smaller share
	norms, along, shared []float64 // see reweigh

	movers []mover // the rows whose slopes change in this step
	shares []float64
}

// A mover's slope changes at a rate.
type mover struct {
	row  int
	rate float64
}

func newSimplex(s *solver, p *program, spans []span) *simplex {
	size, rows := len(p.parents), len(p.rows)
	l := &simplex{
		solver: s, rows: p.rows, spans: spans, basis: make([]int, size), isBasic: make([]bool, rows), inverse: make([][]float64, size),
		settled: make([]bool, rows), piece: make([]int, rows), slope: make([]float64, rows), x: make([]float64, size), shares: make([]float64, size),
	}
	for j := range size {
		l.inverse[j] = make([]float64, size)
	}
	l.spare, l.branches = p.spare, p.branches
	l.norms, l.values, l.along, l.shared = make([]float64, rows), make([]float64, rows), make([]float64, rows), make([]float64, rows)
	l.reset()
	return l
}

func (l *simplex) holdVariables() {
	clear(l.isBasic)
	for j, column := range l.inverse {
		clear(column)
		column[j] = 1
		l.basis[j] = j
		l.isBasic[j] = true
	}
	l.pivots = 0
}

// refactor works out the inverse afresh, which sheds its rounding errors.
func (l *simplex) refactor() {
	wanted := append([]bool(nil), l.isBasic...)
	l.holdVariables()
	for i := len(l.basis); i < len(l.rows); i++ {
		if !wanted[i] {
			continue
		}
		l.express(i)
		place, largest := -1, 0.0
		for j, share := range l.shares {
			if !wanted[l.basis[j]] && math.Abs(share) > largest {
				place, largest = j, math.Abs(share)
			}
		}
		if place < 0 {
			l.reset()
			return
		}
		l.pivot(i, place)
	}
	l.pivots = 0
}

// express sets the shares of the basic rows that add up to row i.
func (l *simplex) express(i int) {
	terms := l.rows[i].terms
	for j, column := range l.inverse {
		sum, size := 0.0, 0.0
		for _, t := range terms {
			product := float64(float64(t.factor) * column[t.variable])
			sum += product
			size += math.Abs(product)
		}
		l.shares[j] = denoised(sum, size)
	}
	l.work -= int64(len(l.basis) * (len(terms) + 2))
}

func denoised(sum, size float64) float64 {
	if math.Abs(sum) <= noise*size {
		return 0
	}
	return sum
}

// pivot puts the row that was last expressed at a place in the basis.
func (l *simplex) pivot(i, place int) {
	chosen := l.inverse[place]
	for v := range chosen {
		chosen[v] /= l.shares[place]
	}
	for j, column := range l.inverse {
		share := l.shares[j]
		if j == place || share == 0 {
			continue
		}
		for v, entry := range chosen {
			if entry != 0 {
				column[v] = denoised(column[v]-float64(share*entry), math.Abs(column[v]))
			}
		}
		l.work -= int64(len(chosen))
	}
	l.isBasic[l.basis[place]], l.isBasic[i] = false, true
	l.basis[place] = i
	l.pivots++
}

func (l *simplex) slopeOf(i, piece int) float64 {
	return float64(-l.rows[i].roughStep * l.rows[i].weights.rough[piece])
}

func (l *simplex) corner(i, piece int) float64 {
	return float64(l.spans[i].clamp(l.rows[i].weights.start[piece]))
}

// cornerFor returns the first piece of row i whose slope is not below the given one.
func (l *simplex) cornerFor(i int, slope float64) int {
	return sort.Search(len(l.rows[i].weights.rough), func(piece int) bool { return l.slopeOf(i, piece) >= slope })
}

// balance gives the basic rows the slopes that cancel those of the others.
func (l *simplex) balance() {
	pull := l.shares
	clear(pull)
	for i := range l.rows {
		if l.isBasic[i] {
			continue
		}
		if l.settled[i] { // its slope is free, and a steep one would drown the others
			l.piece[i] = l.rows[i].weights.last()
		}
		l.slope[i] = l.slopeOf(i, l.piece[i])
		if l.slope[i] != 0 {
			for _, t := range l.rows[i].terms {
				pull[t.variable] += float64(l.slope[i] * float64(t.factor))
			}
		}
	}
	for j, i := range l.basis {
		sum, size := 0.0, 0.0
		for v, entry := range l.inverse[j] {
			product := float64(entry * pull[v])
			sum -= product
			size += math.Abs(product)
		}
		l.slope[i] = denoised(sum, size/1000)
	}
	l.work -= int64(2 * len(pull) * len(pull))
}

// approach moves x by what the basic rows lack of their corners.
func (l *simplex) approach() {
	for j, i := range l.basis {
		if lack := l.corner(i, l.piece[i]) - l.values[i]; math.Abs(lack) > 1e-12 {
			for v, entry := range l.inverse[j] {
				l.x[v] += float64(lack * entry)
			}
			l.work -= int64(len(l.x))
		}
	}
	l.work -= evaluate(l.values, l.rows, l.x)
}

// worstRow sets x, and returns the row that is farthest above (+) or below (−) its piece for its norm, or −1.
func (l *simplex) worstRow(slack float64) (worst int, excess float64) {
	clear(l.x)
	clear(l.values)
	l.approach()
	l.approach() // a deep tree magnifies the rounding errors of the first
	worst = -1
	best := 0.0
	for i := range l.rows {
		if l.isBasic[i] {
			continue
		}
		value := l.values[i]
		off := value - max(l.corner(i, l.piece[i]), min(value, l.corner(i, l.piece[i]+1)))
		if size := math.Abs(off); size > slack+float64(noise*math.Abs(value)) {
			if score := size * size / l.norms[i]; worst < 0 || score > best {
				worst, excess, best = i, off, score
			}
		}
		l.work -= 12
	}
	return worst, excess
}

// solve returns slopes that prove a bound, or with ray set, that the spans cannot be met.
// They are only proposals, and so it may give up early, as it does once they show the branch to be hopeless.
func (l *simplex) solve(hopeless func(slopes []float64) bool) (slopes []float64, ray bool, err error) {
	if l.pivots > 50+len(l.basis) {
		l.refactor()
	}
	l.balance()
	for _, i := range l.basis {
		// A slope that rounding has put just past its corner need not move the row.
		margin := float64(1e-14 * math.Abs(l.slope[i]))
		l.piece[i] = max(l.cornerFor(i, l.slope[i]-margin), min(l.piece[i], l.cornerFor(i, math.Nextafter(l.slope[i]+margin, math.Inf(1)))))
	}
	l.blur = 0
	slack, check := feasibility, 8
	for steps := 1; steps < 40*len(l.rows); steps++ {
		if steps%(len(l.basis)+20) == 0 { // it may be going round on rounding errors
			slack = min(10*slack, 1e-3)
		}
		if err := l.spend(100); err != nil {
			return nil, false, err
		}
		i, excess := l.worstRow(slack)
		stop := i < 0 || l.farAhead(i, excess)
		if !stop && steps == check {
			stop, check = hopeless(l.slope), check+check/2
		}
		if stop {
			l.balance()
			return l.slope, false, nil
		}
		if !l.step(i, excess) {
			slopes = make([]float64, len(l.rows))
			for _, m := range l.movers {
				slopes[m.row] = m.rate
			}
			l.refactor()
			return slopes, true, nil
		}
	}
	slopes = append(slopes, l.slope...)
	l.reset()
	return slopes, false, nil
}

// step changes the slope of row i, and those of the basic rows to match, until the row is
// met. The row whose piece is reached last leaves the basis. It reports false if there is no end.
func (l *simplex) step(i int, excess float64) bool {
	l.express(i)
	direction := math.Copysign(1, excess)
	l.movers = append(l.movers[:0], mover{i, direction})
	for j, share := range l.shares {
		if share != 0 {
			l.movers = append(l.movers, mover{l.basis[j], -direction * share})
		}
	}
	own := l.piece[i]
	if excess > 0 {
		l.piece[i]++
	}
	left := math.Abs(excess)
	enough := feasibility/2 + float64(1e-14*left)
	for passed := 1; ; passed++ {
		m, piece, distance := l.nextPiece()
		if piece < 0 {
			l.piece[i] = own
			return false
		}
		left -= float64(math.Abs(m.rate) * (l.corner(m.row, piece+1) - l.corner(m.row, piece)))
		if left <= enough {
			for _, other := range l.movers {
				l.slope[other.row] += float64(distance * other.rate)
			}
			l.piece[m.row] = piece
			l.slope[m.row] = l.slopeOf(m.row, piece)
			for j, basic := range l.basis {
				if basic == m.row {
					l.reweigh(i, j)
					l.pivot(i, j)
				}
			}
			return true
		}
		l.piece[m.row] = piece
		if m.rate > 0 {
			l.piece[m.row]++
		}
		if passed%64 == 0 {
			left = l.leap(distance, left, enough)
		}
	}
}

// nextPiece returns the piece whose slope a mover reaches first, or −1.
func (l *simplex) nextPiece() (first mover, piece int, distance float64) {
	piece = -1
	for _, m := range l.movers {
		next, end := l.piece[m.row], l.spans[m.row].high
		if m.rate < 0 {
			next, end = next-1, l.spans[m.row].low
		}
		if l.corner(m.row, l.piece[m.row]) == float64(end) {
			continue
		}
		d := max(0, (l.slopeOf(m.row, next)-l.slope[m.row])/m.rate)
		if piece < 0 || d < distance || d == distance && math.Abs(m.rate) > math.Abs(first.rate) {
			first, piece, distance = m, next, d
		}
	}
	l.work -= int64(6 * len(l.movers))
	return first, piece, distance
}

// leap passes many pieces at once by bisection, short of meeting the row, and returns what is left of its excess.
func (l *simplex) leap(from, left, enough float64) float64 {
	reach := func(m mover, distance float64) int {
		piece := l.cornerFor(m.row, l.slope[m.row]+float64(distance*m.rate))
		if m.rate > 0 {
			return max(piece, l.piece[m.row])
		}
		return min(piece, l.piece[m.row])
	}
	leftAt := func(distance float64) float64 {
		rest := left
		for _, m := range l.movers {
			rest -= float64(m.rate * (l.corner(m.row, reach(m, distance)) - l.corner(m.row, l.piece[m.row])))
		}
		l.work -= int64(60 * len(l.movers))
		return rest
	}
	// Positive floats sort as their bits do.
	low, high := math.Float64bits(from), math.Float64bits(1e290)
	for range 26 {
		if middle := low/2 + high/2; leftAt(math.Float64frombits(middle)) > enough {
			low = middle
		} else {
			high = middle
		}
	}
	distance := math.Float64frombits(low)
	rest := leftAt(distance)
	if rest <= enough {
		return left
	}
	for _, m := range l.movers {
		l.piece[m.row] = reach(m, distance)
	}
	return rest
}
