package prefixcode

import (
	"errors"
	"slices"

	"github.com/prefixcode/prefixcode/internal/limits"
	"github.com/prefixcode/prefixcode/internal/rank"
)

// limited solves the problems with [SymbolLimits].
type limited[W Weight] struct {
	*problem[W]
	coded   []int // the caller's symbols that must get a codeword, heaviest first
	fillers []int // those that may, ascending
	ranked  limits.Problem
}

func newLimited[W Weight](p *problem[W]) (*limited[W], error) {
	if err := p.checkLimitCount(p.size); err != nil {
		return nil, err
	}
	l := &limited[W]{problem: p}
	order, keys := rank.Order(p.weights[:len(p.weights)-p.spare], p.codesAll)
	l.coded = order[:0]
	for place, i := range order {
		if symbol := l.symbolOf(i); keys[place] > 0 || !l.replaceable(symbol) {
			l.coded = append(l.coded, symbol)
		}
	}
	if p.shape.complete {
		isCoded := make([]bool, max(len(p.symbols)+p.shape.fillers, p.size))
		for _, symbol := range l.coded {
			isCoded[symbol] = true
		}
		for symbol := range len(p.symbols) + p.shape.fillers {
			if !isCoded[symbol] {
				l.fillers = append(l.fillers, symbol)
			}
		}
	}
	l.ranked = limits.Problem{
		Problem: p.rankedProblem(keys[:len(l.coded)], rank.IsFloat[W]()), Fringe: p.fringe,
		Incomplete: p.spare > 0, Uneven: p.shape.byteCounts && len(l.coded) > mostOfOneLength,
		Complete: p.shape.complete, Lone: p.shape.lone,
	}
	return l, p.ctx.Err()
}

func (l *limited[W]) symbolOf(weight int) int {
	if l.symbols == nil {
		return weight
	}
	return l.symbols[weight]
}

// replaceable reports whether a weightless symbol only makes up a format's
// number of codewords, and has a limit that another filler may not have.
func (l *limited[W]) replaceable(symbol int) bool {
	shortest, longest := l.limits.of(symbol)
	return !l.keepZeros && !slices.Contains(l.rules.always, symbol) && (shortest > 1 || longest != unlimited)
}

func (l *limited[W]) solve() (solution, error) {
	if len(l.coded)+len(l.fillers) == 0 {
		return solution{lengths: make([]int, len(l.weights))}, nil
	}
	if err := l.setLevels(); err != nil {
		return solution{}, err
	}
	levels, err := limits.Solve(l.ctx, l.ranked)
	if levels == nil || err != nil {
		return solution{}, l.explain(err)
	}
	lengths := make([]int, max(l.size, len(l.coded)+len(l.fillers)))
	for i, level := range levels {
		switch {
		case i < len(l.coded):
			lengths[l.coded[i]] = l.ranked.Levels[level].Length
		case level != limits.Absent:
			lengths[l.fillers[i-len(l.coded)]] = l.ranked.Levels[level].Length
		}
	}
	if l.format != "" {
		lengths = l.byWeight(lengths)
	}
	return solution{lengths: lengths}, nil
}

// byWeight turns the lengths of a format's symbols into those of the problem's
// weights, and then of each symbol that those leave unused, up to the last filler.
func (l *limited[W]) byWeight(bySymbol []int) []int {
	lengths := make([]int, len(l.weights))
	end := len(lengths)
	for symbol, length := range bySymbol {
		if i, found := slices.BinarySearch(l.symbols, symbol); found && length > 0 {
			lengths[i] = length
			continue
		}
		lengths = append(lengths, length)
		if length > 0 {
			end = len(lengths)
		}
	}
	return lengths[:end]
}

// explain says why there is no code.
func (l *limited[W]) explain(err error) error {
	switch tooLarge := errors.Is(err, limits.ErrTooLarge); {
	case tooLarge && !l.ranked.Contiguous():
		return errorf(ErrOption, "symbol limits combine with gaps in the allowed lengths only for few symbols and short lengths; lower the max length, or allow a whole range")
	case tooLarge && !l.ranked.Convex():
		return errorf(ErrOption, "symbol limits combine with a penalty that is not convex only for few symbols and short lengths; set or lower the max length")
	case err != nil:
		return publicError(err)
	}
	if symbols := limits.Overfill(l.ranked); symbols != nil {
		for i, place := range symbols {
			symbols[i] = l.coded[place]
		}
		return l.errOverfill(symbols)
	}
	within := ""
	if l.fringe != unlimited {
		within = " and the fringe"
	}
	switch {
	case l.ranked.Complete:
		return errorf(ErrInfeasible, "%s needs a complete code, and none meets the symbol limits%s with %d symbols and %d unused ones to fill it up; relax them",
			l.format, within, len(l.coded), len(l.fillers))
	case l.ranked.Uneven:
		return errorf(ErrInfeasible, "%s cannot give 256 codewords one length, and no other code meets the symbol limits%s; relax them", l.format, within)
	}
	return errorf(ErrInfeasible, "no code within the symbol limits has a fringe of %d; widen it, or relax the limits", l.fringe)
}
