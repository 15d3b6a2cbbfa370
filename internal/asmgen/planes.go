package main

import (
	"fmt"
	"math/bits"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// Each half of a set of registers holds 16 elements. Number its bytes by register
// and then by place: one interleave rotates the bits of that number left by one.
// So four lead from (element, plane) to (plane, element), and log₂ stride lead back.
func planeKernels() {
	for _, stride := range []int{2, 4, 8} {
		splitPlanes(stride)
		joinPlanes(stride)
	}
}

const planeSignature = "func(planes [][]byte, elements []byte, shift uint64)"

func splitPlanes(stride int) {
	kernel(fmt.Sprintf("split%dAVX2", stride), planeSignature)
	funnel := byteFunnel()
	loopOverElements(stride, func(elements Mem, planes []Mem) {
		vectors := make([]vector, stride)
		for i := range vectors {
			vectors[i] = YMM()
			VMOVDQU(elements.Offset(16*i), vectors[i].AsX())
			VINSERTI128(U8(1), elements.Offset(16*(stride+i)), vectors[i], vectors[i])
		}
		vectors = interleave(vectors, 4)
		low, high := vectors[stride-2], vectors[stride-1]
		vectors[stride-2], vectors[stride-1] = funnel(low, high), funnel(high, low)
		for i, v := range vectors {
			store(v, planes[i])
		}
	})
}

// joinPlanes takes 8 less the rotation as its shift.
func joinPlanes(stride int) {
	kernel(fmt.Sprintf("join%dAVX2", stride), planeSignature)
	funnel := byteFunnel()
	loopOverElements(stride, func(elements Mem, planes []Mem) {
		vectors := make([]vector, stride)
		for i := range vectors {
			vectors[i] = load(planes[i])
		}
		low, high := vectors[stride-2], vectors[stride-1]
		vectors[stride-2], vectors[stride-1] = funnel(high, low), funnel(low, high)
		vectors = interleave(vectors, bits.TrailingZeros(uint(stride)))
		for half, selector := range []U8{0x20, 0x31} {
			for i := 0; i < stride; i += 2 {
				v := YMM()
				VPERM2I128(selector, vectors[i+1], vectors[i], v)
				store(v, elements.Offset(16*(half*stride+i)))
			}
		}
	})
}

// loopOverElements runs body for every 32 elements, and ends the kernel.
func loopOverElements(stride int, body func(elements Mem, planes []Mem)) {
	const sliceSize = 24
	headers, at := sliceStart("planes"), GP64()
	XORL(at.As32(), at.As32())
	planes := make([]Mem, stride)
	for i := range planes {
		planes[i] = Mem{Base: GP64(), Index: at, Scale: 1}
		MOVQ(headers.Offset(i*sliceSize), planes[i].Base)
	}
	elements, count := sliceStart("elements").Idx(at, uint8(stride)), sliceLen("elements")
	SHRQ(U8(bits.TrailingZeros(uint(stride))), count)
	loopOver(Mem{Base: at}, Mem{Base: count}, 32, func() {
		// Large arrays come from memory, and the hardware's own prefetching stops at each page.
		const ahead = 1024 // elements
		for line := range stride / 2 {
			PREFETCHT0(elements.Offset(ahead*stride + 64*line))
		}
		for _, plane := range planes {
			PREFETCHT0(plane.Offset(ahead))
		}
		body(elements, planes)
	})
	leaveVectorKernel()
}

// interleave works in place with one spare register, or avo would take more than AVX2 has.
func interleave(vectors []vector, times int) []vector {
	half, spare := len(vectors)/2, YMM()
	for range times {
		var next []vector
		for i, v := range vectors[:half] {
			partner := vectors[half+i]
			VPUNPCKLBW(partner, v, spare)
			VPUNPCKHBW(partner, v, v)
			next = append(next, spare, v)
			spare = partner
		}
		vectors = next
	}
	return vectors
}

// byteFunnel returns code for a<<shift | b>>(8-shift) on each byte.
func byteFunnel() func(a, b vector) vector {
	shift, rest := Load(Param("shift"), GP64()), constant(8)
	SUBQ(shift, rest)
	left, right := XMM(), XMM()
	VMOVQ(shift, left)
	VMOVQ(rest, right)
	lowBits := fill(YMM(), VPBROADCASTB, powerOfTwo(shift, 1, -1))
	return func(a, b vector) vector {
		fromA := apply(variadic(VPANDN), lowBits, apply(VPSLLW, a, left))
		fromB := and(lowBits, apply(VPSRLW, b, right))
		return or(fromA, fromB)
	}
}
