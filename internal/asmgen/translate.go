package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func translateKernels() {
	translateAVX2("translateLowAVX2", 1)
	translateAVX2("translateAVX2", 2)

	kernel("translateAVX512", "func(dst, src []byte, table *[256]uint8)")
	dst, src, end, table := sliceStart("dst"), sliceStart("src"), sliceEnd("src", 1), pointer("table")
	quarters := [4]vector{load512(table), load512(table.Offset(64)), load512(table.Offset(128)), load512(table.Offset(192))}
	loopOver(src, end, 64, func() {
		low, high, upper := load512(src), load512(src), K()
		VPMOVB2M(low, upper)
		VPERMI2B(quarters[1], quarters[0], low)
		VPERMI2B(quarters[3], quarters[2], high)
		VMOVDQU8(high, upper, low)
		VMOVDQU64(low, dst)
		ADDQ(U8(64), dst.Base)
	})
	leaveVectorKernel()
}

// translateAVX2 takes bytes from one or both halves of their range. A shuffle looks up a row of 16, and
// gives zero for a negative index. With 16 less for each row, a byte is found in its own row and in all
// before it. So each row of a half is first replaced by its difference from the last.
func translateAVX2(name string, halves int) {
	kernel(name, "func(dst, src []byte, table *[256]uint8)")
	dst, src, end, table := sliceStart("dst"), sliceStart("src"), sliceEnd("src", 1), pointer("table")
	differences := AllocLocal(128 * halves)
	for i := range 8 * halves {
		entries := XMM()
		VMOVDQU(table.Offset(16*i), entries)
		if i%8 > 0 {
			VPXOR(table.Offset(16*(i-1)), entries, entries)
		}
		VMOVDQU(entries, differences.Offset(16*i))
	}
	sixteen, lowBits := fill(YMM(), VPBROADCASTB, constant(16)), fill(YMM(), VPBROADCASTB, constant(127))
	loopOver(src, end, 64, func() {
		var indexes [2]vector
		var found [2][2]vector // for each vector, in each half
		for i := range indexes {
			indexes[i] = apply(variadic(VPAND), lowBits, src.Offset(32*i))
		}
		for r := range 8 {
			for half := range halves {
				entries := YMM()
				VBROADCASTI128(differences.Offset(128*half+16*r), entries)
				for i := range indexes {
					entry := apply(VPSHUFB, entries, indexes[i])
					if r > 0 {
						VPXOR(found[i][half], entry, entry)
					}
					found[i][half] = entry
				}
			}
			if r < 7 {
				VPSUBB(sixteen, indexes[0], indexes[0])
				VPSUBB(sixteen, indexes[1], indexes[1])
			}
		}
		for i, entries := range found {
			if halves == 2 {
				VPBLENDVB(load(src.Offset(32*i)), entries[1], entries[0], entries[0])
			}
			store(entries[0], dst.Offset(32*i))
		}
		ADDQ(U8(64), dst.Base)
	})
	leaveVectorKernel()
}
