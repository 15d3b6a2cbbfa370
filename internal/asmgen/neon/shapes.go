package main

import (
	"encoding/binary"
	"fmt"
)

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
	emit("VADDV", s.of(v), textf("V%d", int(sum.held())))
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

// nextValue loads a value and moves the cursor past it.
func nextValue(cursor register) value {
	v := newValue()
	emit("FMOVQ.P", cursor.at(16), v.held().scalar())
	return v
}

func pairOf(values []value) text {
	return textf("(%v, %v)", values[0].held().scalar(), values[1].held().scalar())
}

// loadPairs reads an even number of values.
func loadPairs(base register, offset, count int) (values []value) {
	for i := 0; i < count; i += 2 {
		values = append(values, newValue(), newValue())
		emit("FLDPQ", base.at(offset+16*i), pairOf(values[i:]))
	}
	return values
}

// storePairs writes an even number of values.
func storePairs(base register, offset int, values ...value) {
	for i := 0; i < len(values); i += 2 {
		emit("FSTPQ", pairOf(values[i:]), base.at(offset+16*i))
	}
}

// wordSlice returns where a slice of 32-bit words starts and ends.
func wordSlice(name string, offset int) (start, end register) {
	start = sliceStart(name, offset)
	return start, compute("ADD", argument(name+"_len", offset+8).shiftedRight(-2), start)
}

func comment(words string) { emit("// " + words) }

// readOnly writes constant bytes ahead of a kernel, and returns their address.
func readOnly(name string, data []byte) text {
	out.WriteString("\n")
	for at := 0; at < len(data); at += 8 {
		fmt.Fprintf(&out, "DATA %s<>+%d(SB)/8, $%#016x\n", name, at, binary.LittleEndian.Uint64(data[at:]))
	}
	fmt.Fprintf(&out, "GLOBL %s<>(SB), RODATA|NOPTR, $%d\n", name, len(data))
	return textf("$%s<>(SB)", name)
}

// countFrom returns size bytes that count up from first.
func countFrom(first uint8, size int) []byte {
	data := make([]byte, size)
	for i := range data {
		data[i] = first + uint8(i)
	}
	return data
}
