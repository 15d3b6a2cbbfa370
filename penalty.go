package prefixcode

import (
	"math"
	"math/big"
	"strconv"

	"github.com/prefixcode/prefixcode/internal/rank"
)

// A Penalty is the cost of a codeword as a function of its length. It must rise
// strictly over the allowed lengths. The zero value is [Linear].
//
// A float64 parameter stands for its shortest decimal form, so 0.1 is exactly
// one tenth. A bad parameter is reported by the call that uses the Penalty.
type Penalty struct {
	kind      penaltyKind
	parameter *big.Rat
	table     []*big.Rat
	function  func(length int) (cost *big.Rat, err error) // no cost means infinite
	precision uint                                        // bits of the function's result, if it is a float
	err       error
}

type penaltyKind int

const (
	linearPenalty penaltyKind = iota
	squarePenalty
	quadraticPenalty
	exponentialPenalty
	expansionPenalty
	tablePenalty
	functionPenalty
)

var penaltyNames = [...]string{"linear", "square", "quadratic", "exp", "expansion", "table", "function"}

// Linear is the length itself, which gives the least mean length.
func Linear() Penalty { return Penalty{} }

// Square is (l − m)², where m is the [MinLen] given, or else 0.
func Square() Penalty { return Penalty{kind: squarePenalty} }

// Quadratic is l² + b·l, which arises in queueing delay.
func Quadratic(b float64) Penalty { return withParameters(quadraticPenalty, b) }

// Exponential is D^(t·l) in radix D, for t > 0, which bounds the chance of a
// buffer overflow. Unless D^t is an integer, the code is optimal to rounding.
func Exponential(t float64) Penalty { return withParameters(exponentialPenalty, t) }

// Expansion is l + λ·max(0, l − ⌈log_D n⌉) for n coded symbols in radix D. It
// charges extra for codewords longer than those of a fixed-length code.
func Expansion(lambda float64) Penalty { return withParameters(expansionPenalty, lambda) }

// Table is costs[l−1], convex or not. Lengths past the table are not allowed.
func Table[W Weight](costs ...W) Penalty { return withParameters(tablePenalty, costs...) }

// PenaltyFunc is any increasing function, convex or not. A result of +Inf
// forbids that length and all longer ones. The function may be called for any
// length that the other options allow, so set [MaxLen] if its domain ends.
// Float results may flatten out as their precision ends, as those of 1 − 0.9^l do.
// With float results, the code is optimal to rounding.
func PenaltyFunc[W Weight](f func(length int) W) Penalty {
	if f == nil {
		return Penalty{err: errorf(ErrOption, "the penalty function is nil")}
	}
	p := Penalty{kind: functionPenalty, precision: precisionOf[W]()}
	p.function = func(length int) (*big.Rat, error) {
		cost := f(length)
		if !rank.IsFloat[W]() {
			return decimalValue(cost), nil
		}
		if exact := new(big.Rat).SetFloat64(float64(cost)); exact != nil || cost > 0 {
			return exact, nil
		}
		return nil, errorf(ErrOption, "the penalty of length %d is %v", length, cost)
	}
	return p
}

// precisionOf returns the significant bits of a float type, and 0 for an integer type.
func precisionOf[W Weight]() uint {
	pastFloat32 := 1<<24 + 1
	switch {
	case !rank.IsFloat[W]():
		return 0
	case int(W(pastFloat32)) != pastFloat32:
		return 24
	}
	return 53
}

// decimalValue returns nil if v is NaN or infinite.
func decimalValue[W Weight](v W) *big.Rat {
	switch f := float64(v); {
	case !rank.IsFloat[W]() && v < 0:
		return new(big.Rat).SetInt64(int64(v))
	case !rank.IsFloat[W]():
		return new(big.Rat).SetUint64(uint64(v))
	case f == math.Trunc(f):
		return new(big.Rat).SetFloat64(f)
	case precisionOf[W]() == 24:
		return parseNumber(strconv.FormatFloat(f, 'g', -1, 32))
	default:
		return parseNumber(strconv.FormatFloat(f, 'g', -1, 64))
	}
}

func withParameters[W Weight](kind penaltyKind, parameters ...W) Penalty {
	values := make([]*big.Rat, len(parameters))
	for i, v := range parameters {
		values[i] = decimalValue(v)
		if values[i] == nil {
			return Penalty{err: errorf(ErrOption, "the %s penalty needs finite numbers; got %v", penaltyNames[kind], v)}
		}
	}
	return newPenalty(kind, values)
}

func newPenalty(kind penaltyKind, values []*big.Rat) Penalty {
	p := Penalty{kind: kind}
	switch name := penaltyNames[kind]; {
	case kind <= squarePenalty && len(values) > 0:
		p.err = errorf(ErrOption, "the %s penalty takes no parameter", name)
	case kind <= squarePenalty:
	case kind == tablePenalty:
		p.table = values
		p.err = checkTable(values)
	case len(values) != 1:
		p.err = errorf(ErrOption, "the %s penalty takes one number, as in %s:0.5", name, name)
	case kind == exponentialPenalty && values[0].Sign() <= 0:
		p.err = errorf(ErrOption, "the exp penalty needs t > 0; got %s", decimalText(values[0]))
	case kind == expansionPenalty && values[0].Sign() < 0:
		p.err = errorf(ErrOption, "the expansion penalty needs λ ≥ 0; got %s", decimalText(values[0]))
	default:
		p.parameter = values[0]
	}
	return p
}

func checkTable(costs []*big.Rat) error {
	if len(costs) == 0 {
		return errorf(ErrOption, "the table penalty needs a cost for each length, as in table:1,2,4")
	}
	for i := range costs[1:] {
		if costs[i].Cmp(costs[i+1]) >= 0 {
			return errNotIncreasing(i+1, costs[i], i+2, costs[i+1])
		}
	}
	return nil
}

func errNotIncreasing(shorter int, first *big.Rat, longer int, second *big.Rat) error {
	a, _ := first.Float64()
	b, _ := second.Float64()
	return errorf(ErrOption, "the penalty must increase with the length, but is %v at length %d and %v at length %d", a, shorter, b, longer)
}
