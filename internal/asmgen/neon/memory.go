package main

import (
	"encoding/binary"
	"fmt"
)

// These move values to and from memory, and make the tables that kernels read.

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

func littleEndian(words ...uint32) (data []byte) {
	for _, w := range words {
		data = binary.LittleEndian.AppendUint32(data, w)
	}
	return data
}
