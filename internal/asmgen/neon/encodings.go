package main

import "fmt"

// Go's assembler lacks the instructions here, so they are written as words. The operands are in its order.

// A lanewise instruction computes dst from a and b, for its lanes of 8 bits.
type lanewise struct {
	name   string
	opcode uint32
}

var (
	shiftLeft   = lanewise{"VUSHL", 0x6e204400} // a by b's signed low byte, so right if that is negative
	atLeast     = lanewise{"VCMHS", 0x6e203c00} // all ones where a ≥ b, unsigned
	distance    = lanewise{"VSABD", 0x4e207400} // |a − b|, signed
	multiplyAdd = lanewise{"VMLA", 0x4e209400}  // dst + a × b
	pairMaxima  = lanewise{"VUMAXP", 0x6e20a400}
)

func (l lanewise) emit(b, a, dst vector) { l.emitAs("B16", b, a, dst) }

func (l lanewise) emitAs(lanes string, b, a, dst vector) {
	size := map[string]uint32{"B16": 0, "H8": 1, "S4": 2, "D2": 3}[lanes]
	word(l.opcode|size<<22|uint32(b)<<16|uint32(a)<<5|uint32(dst), textf("%s %s, %s, %s", l.name, b.as(lanes), a.as(lanes), dst.as(lanes)))
}

const loadIndexed = 0x3ce06800

// loadAt loads the 16 bytes at base + offset.
func loadAt(base, offset register, dst vector) {
	word(loadIndexed|uint32(offset)<<16|uint32(base)<<5|uint32(dst), textf("FMOVQ %s, %s", base.indexed(offset), dst.scalar()))
}

func word(bits uint32, meaning text) { fmt.Fprintf(&out, "\tWORD $%#08x // %s\n", bits, meaning) }
