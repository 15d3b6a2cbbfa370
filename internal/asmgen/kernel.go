package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func kernel(name, signature string) {
	TEXT(name, NOSPLIT, signature)
	Pragma("noescape")
}

func leaveVectorKernel() {
	VZEROUPPER()
	RET()
}

func pointer(name string) Mem { return Mem{Base: Load(Param(name), GP64())} }

func sliceStart(name string) Mem { return Mem{Base: Load(Param(name).Base(), GP64())} }

func sliceLen(name string) reg.Register { return Load(Param(name).Len(), GP64()) }

// sliceEnd returns the address just past a slice of size-byte elements.
func sliceEnd(name string, size uint8) Mem {
	end := sliceStart(name)
	LEAQ(end.Idx(sliceLen(name), size), end.Base)
	return end
}

var loops int

// loopOver runs body and moves on by step bytes, while at is below end.
func loopOver(at, end Mem, step uint8, body func()) {
	loops++
	loop, test := fmt.Sprint("loop", loops), fmt.Sprint("test", loops)
	JMP(LabelRef(test))
	Label(loop)
	body()
	ADDQ(U8(step), at.Base)
	Label(test)
	CMPQ(at.Base, end.Base)
	JL(LabelRef(loop))
}

func constant(value uint32) reg.GPVirtual {
	r := GP64()
	MOVL(U32(value), r.As32())
	return r
}

// smallArgument loads one of up to 32 bits.
func smallArgument(name string) reg.Register {
	r := GP64()
	Load(Param(name), r.As32())
	return r
}

func copyOf(r reg.Register) reg.GPVirtual {
	c := GP64()
	MOVQ(r, c)
	return c
}

// past returns the address size bytes after start.
func past(start Mem, size int) Mem {
	end := Mem{Base: GP64()}
	LEAQ(start.Offset(size), end.Base)
	return end
}

// powerOfTwo returns 2^(width × times) + plus.
func powerOfTwo(width reg.Register, times uint8, plus int) reg.Register {
	exponent, power := GP64(), GP64()
	IMUL3Q(U8(times), width, exponent)
	XORL(power.As32(), power.As32())
	BTSQ(exponent, power)
	LEAQ(Mem{Base: power, Disp: plus}, power)
	return power
}
