package main

import (
	"bytes"
	"fmt"
	"log"
	"strings"
)

var out bytes.Buffer

// emit writes an instruction, with its destination last.
func emit(name string, operands ...operand) {
	var words []string
	for _, o := range operands {
		words = append(words, o.String())
	}
	fmt.Fprintf(&out, "\t%s\n", strings.TrimSpace(name+" "+strings.Join(words, ", ")))
}

func comment(words string) { emit("// " + words) }

type usage struct{ registers, vectors, labels int }

// used is what the current kernel has taken. Nothing is given back before the next.
var used usage

// kernel starts a function whose arguments and results take the given bytes.
func kernel(name string, argumentBytes int) {
	used = usage{}
	fmt.Fprintf(&out, "\nTEXT ·%s(SB), NOSPLIT, $0-%d\n", name, argumentBytes)
}

func newRegister() register {
	const platform, assemblers = 18, 27 // these are not ours, nor are those after the second
	if used.registers == platform {
		used.registers++
	}
	if used.registers == assemblers {
		log.Fatal("out of registers")
	}
	used.registers++
	return register(used.registers - 1)
}

// newVectors returns neighbours, as the lists of loads, stores and look-ups must be.
func newVectors(n int) (list vectors) {
	for range n {
		list = append(list, vector(used.vectors))
		used.vectors++
	}
	if used.vectors > 32 {
		log.Fatal("out of vectors")
	}
	return list
}

func newVector() vector { return newVectors(1)[0] }

func newLabel() text {
	used.labels++
	return textf("label%d", used.labels)
}

func place(label text) { fmt.Fprintf(&out, "%s:\n", label) }

// compute emits an instruction whose destination is a new register.
func compute(name string, operands ...operand) register {
	r := newRegister()
	emit(name, append(operands, r)...)
	return r
}

func frame(name string, offset int) text { return textf("%s+%d(FP)", name, offset) }

func argument(name string, offset int) register { return compute("MOVD", frame(name, offset)) }

func byteArgument(name string, offset int) register { return compute("MOVBU", frame(name, offset)) }

func sliceStart(name string, offset int) register { return argument(name+"_base", offset) }

// byteSlice returns where a slice of bytes starts and ends.
func byteSlice(name string, offset int) (start, end register) {
	start, end = sliceStart(name, offset), argument(name+"_len", offset+8)
	emit("ADD", start, end)
	return start, end
}

// wholeSteps returns where the last whole step from start to end ends. The step is a power of two.
func wholeSteps(start, end register, step int) register {
	bound := compute("SUB", start, end)
	emit("AND", immediate(-step), bound)
	emit("ADD", start, bound)
	return bound
}

// loopUntil repeats a body, which moves the cursor, while that is below the end.
func loopUntil(cursor, end register, body func()) {
	again, done := newLabel(), newLabel()
	emit("CMP", end, cursor)
	emit("BHS", done)
	place(again)
	body()
	emit("CMP", end, cursor)
	emit("BLO", again)
	place(done)
}

// load and store move the cursor past the vectors.
func load(cursor register, v ...vector)  { emit("VLD1.P", cursor.at(16*len(v)), vectors(v)) }
func store(cursor register, v ...vector) { emit("VST1.P", vectors(v), cursor.at(16*len(v))) }

// loadNew loads any number of new vectors.
func loadNew(cursor register, n int) vectors {
	list := newVectors(n)
	for i := 0; i < n; i += 4 {
		load(cursor, list[i:min(i+4, n)]...)
	}
	return list
}

// broadcast returns a new vector with r's low byte in every lane.
func broadcast(r register) vector {
	v := newVector()
	emit("VDUP", r, v)
	return v
}

func repeated(b uint8) vector {
	v := newVector()
	emit("VMOVI", immediate(b), v)
	return v
}

func constant(low, high uint64) vector {
	v := newVector()
	emit("VMOVQ", textf("$%#016x", low), textf("$%#016x", high), v.whole())
	return v
}

// lookUp sets each byte of dst to the table's byte at its index, or to 0 if there is none.
func lookUp(indexes vector, table vectors, dst vector) { emit("VTBL", indexes, table, dst) }
