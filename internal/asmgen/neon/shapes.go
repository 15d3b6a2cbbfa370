package main

// A shape is a way to cut values into lanes. Its methods take operands in Arm's order.
type shape string

const (
	b16 shape = "B16"
	h8  shape = "H8"
	s4  shape = "S4"
	d2  shape = "D2"
)

func (s shape) of(v value) text { return v.held().as(string(s)) }

func (s shape) applyTo(dst value, name string, a, b value) value {
	for _, encoded := range []lanewise{shiftLeft, atLeast} {
		if name == encoded.name {
			encoded.emitAs(string(s), b.held(), a.held(), dst.held())
			return dst
		}
	}
	emit(name, s.of(b), s.of(a), s.of(dst))
	return dst
}

func (s shape) apply(name string, a, b value) value { return s.applyTo(newValue(), name, a, b) }

func (s shape) update(name string, a, b value) { s.applyTo(a, name, a, b) }

// make emits an instruction whose destination is a new value.
func (s shape) make(name string, operands ...operand) value {
	v := newValue()
	emit(name, append(operands, s.of(v))...)
	return v
}

func (s shape) unary(name string, v value) value { return s.make(name, s.of(v)) }

// both applies the first and the second form of a shuffle, such as VZIP1 and VZIP2.
func (s shape) both(name string, a, b value) (first, second value) {
	return s.apply(name+"1", a, b), s.apply(name+"2", a, b)
}

// sum adds values as a tree, which keeps the chain short.
func (s shape) sum(values []value) value {
	if half := len(values) / 2; half > 0 {
		return s.apply("VADD", s.sum(values[:half]), s.sum(values[half:]))
	}
	return values[0]
}

// total returns the sum of the lanes of v.
func (s shape) total(v value) register {
	sum := newValue()
	emit("VADDV", s.of(v), sum.held().whole())
	return compute("FMOVS", sum.held().scalar())
}

// union returns the bitwise or of the four words of v, which it spoils.
func union(v value) register {
	b16.update("VORR", v, extract(v, v, 8))
	b16.update("VORR", v, extract(v, v, 4))
	return compute("FMOVS", v.held().scalar())
}

func everyByte(b uint8) value { return b16.make("VMOVI", immediate(b)) }

// extract returns 16 bytes of a and then b, from the given one on.
func extract(a, b value, from immediate) value { return b16.make("VEXT", from, b16.of(b), b16.of(a)) }

// shuffled gives 0 for an index above 15.
func shuffled(table, indexes value) value {
	return b16.make("VTBL", b16.of(indexes), vectors{table.held()})
}
