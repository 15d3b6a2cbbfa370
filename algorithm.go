package prefixcode

import (
	"context"
	"errors"
	"slices"

	"github.com/prefixcode/prefixcode/internal/solve"
)

// An Algorithm is a method to force with [Using], for study or comparison. All
// but [Lloyd] are exact. One that does not solve the problem at hand gives an
// error that matches [ErrOption]. Below, L is the number of allowed lengths.
type Algorithm string

const (
	// Auto picks the fastest exact method. It is the default.
	Auto Algorithm = "auto"
	// Huffman takes O(n) after sorting. It needs the linear penalty, a range of
	// lengths, no [Fringe] or [Distinct], and a [MaxLen] that does not bind.
	Huffman Algorithm = "huffman"
	// PackageMerge takes O(nL) time and space. It needs a convex penalty, a
	// range of lengths and no [Distinct], as do the next three.
	PackageMerge Algorithm = "package-merge"
	// LinearSpace is package-merge in O(n) space.
	LinearSpace Algorithm = "linear-space"
	// Lazy is package-merge that builds only the packages it needs.
	Lazy Algorithm = "lazy"
	// Boundary is package-merge in O(L²) space.
	Boundary Algorithm = "boundary"
	// Monge finds a shortest path with SMAWK in O(nL) time and O(n) space. It
	// needs the linear penalty, a range of lengths and no [Distinct].
	Monge Algorithm = "monge"
	// DP takes any lengths, penalty and [Distinct], in O(n²L) time, up to some thousand symbols.
	DP Algorithm = "dp"
	// ClosedForm needs three allowed lengths at most, or [Distinct] of three at most.
	ClosedForm Algorithm = "closed-form"
	// Lloyd clusters the symbols to pick the lengths for [Distinct]. It is approximate.
	Lloyd Algorithm = "lloyd"
)

// Algorithms returns every Algorithm.
func Algorithms() []Algorithm {
	return []Algorithm{Auto, Huffman, PackageMerge, LinearSpace, Lazy, Boundary, Monge, DP, ClosedForm, Lloyd}
}

// boundedMethods solve for a range of lengths and a convex penalty.
var boundedMethods = map[Algorithm]solve.Method{
	Huffman:      fittingHuffman,
	PackageMerge: solve.PackageMerge,
	LinearSpace:  solve.LinearSpace,
	Lazy:         solve.Lazy,
	Boundary:     solve.Boundary,
	Monge:        solve.Monge,
}

// checkAlgorithm finds the mismatches that show without the weights.
func (s *settings) checkAlgorithm() error {
	switch a := s.algorithm; {
	case a != Auto && !slices.Contains(Algorithms(), a):
		return errorf(ErrOption, "unknown algorithm %q; use one of %v", a, Algorithms())
	case a == Lloyd && s.distinct == unlimited:
		return errorf(ErrOption, "lloyd picks the lengths for a limit on distinct lengths, so it needs one")
	case boundedMethods[a] != nil && s.distinct != unlimited:
		return errOutOfScope(a, "cannot limit the number of distinct lengths", DP)
	case a == Huffman && s.fringe != unlimited:
		return errOutOfScope(a, "cannot limit the fringe", PackageMerge)
	}
	return nil
}

func errOutOfScope(a Algorithm, reason string, other Algorithm) error {
	return errorf(ErrOption, "%s %s; use %s or the default", a, reason, other)
}

// bestProfile returns the best profile for a problem that has a solution.
func (s *settings) bestProfile(p solve.Problem) (solve.Profile, error) {
	method, err := s.method(p)
	if err != nil {
		return nil, err
	}
	switch {
	case s.fringe == unlimited:
	case s.algorithm == Auto && s.distinct == unlimited:
		method = unlessMet(method, method.WithFringe(s.fringe), func(p solve.Problem, free solve.Profile) bool { return p.Fringe(free) <= s.fringe })
	default:
		method = method.WithFringe(s.fringe)
	}
	profile, err := method.Run(s.ctx, p)
	return profile, publicError(err)
}

func (s *settings) method(p solve.Problem) (solve.Method, error) {
	distinct := min(s.distinct, len(p.Levels))
	switch a := s.algorithm; {
	case a == Auto && distinct == len(p.Levels):
		return fastest, nil
	case a == Auto:
		return fastestWithin(distinct), nil
	case a == DP && distinct == len(p.Levels):
		return solve.DP(0), nil
	case a == DP:
		return solve.DP(distinct), nil
	case a == Lloyd:
		return solve.Lloyd(distinct), nil
	case a == ClosedForm && distinct > 3 && s.fringe > 2:
		return nil, errOutOfScope(a, "takes three allowed or distinct lengths at most", DP)
	case a == ClosedForm:
		return solve.ClosedForm(min(distinct, 3)), nil
	case !p.Contiguous():
		return nil, errOutOfScope(a, "needs a range of lengths with no gaps", DP)
	case !p.Convex():
		return nil, errOutOfScope(a, "needs a convex penalty", DP)
	case (a == Huffman || a == Monge) && !p.Linear():
		return nil, errOutOfScope(a, "needs the linear penalty", PackageMerge)
	}
	return func(ctx context.Context, p solve.Problem) (solve.Profile, error) {
		return boundedMethods[s.algorithm](ctx, p.Narrowed())
	}, nil
}

func fastest(ctx context.Context, p solve.Problem) (solve.Profile, error) {
	if p.Contiguous() && p.Convex() {
		return solve.Bounded(ctx, p)
	}
	return solve.Reserved(ctx, p)
}

// fastestWithin is fastest under a limit on distinct lengths.
func fastestWithin(distinct int) solve.Method {
	limited := solve.Distinct(distinct)
	convex := unlessMet(solve.Bounded, limited, func(_ solve.Problem, free solve.Profile) bool { return free.Distinct() <= distinct })
	return func(ctx context.Context, p solve.Problem) (solve.Profile, error) {
		if p.Contiguous() && p.Convex() {
			return convex(ctx, p)
		}
		return limited(ctx, p)
	}
}

// unlessMet runs the limited method only if the quicker free one breaks the limit.
func unlessMet(free, limited solve.Method, met func(solve.Problem, solve.Profile) bool) solve.Method {
	return func(ctx context.Context, p solve.Problem) (solve.Profile, error) {
		profile, err := free(ctx, p)
		if err == nil && met(p, profile) {
			return profile, nil
		}
		if err != nil && ctx.Err() != nil {
			return nil, err
		}
		p.Goal.Forget()
		return limited(ctx, p)
	}
}

func fittingHuffman(ctx context.Context, p solve.Problem) (solve.Profile, error) {
	profile, err := solve.Huffman(ctx, p)
	if err == nil && len(profile) > len(p.Levels) {
		return nil, errorf(ErrOption, "huffman cannot limit the length, and its code reaches %d; use package-merge or the default",
			p.Levels[0].Length+len(profile)-1)
	}
	return profile, err
}

// publicError gives a solver's error the sentinel that callers match.
func publicError(err error) error {
	if tooLarge, ok := errors.AsType[solve.TooLargeError](err); ok {
		return errorf(ErrTooLarge, "%s", tooLarge)
	}
	return err
}
