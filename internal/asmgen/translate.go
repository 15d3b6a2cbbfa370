package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func translateKernels() {
	translateAVX2("translateLowAVX2", 1)
	translateAVX2("translateAVX2", 2)

	kernel("translateAVX512", "func(dst, src []byte, table *[256]uint8)")
	dst, src, end, table := sliceStart("dst"), sliceStart("src"), sliceEnd("src", 1), loadTable512(pointer("table"))
	loopOver(src, end, 64, func() {
		VMOVDQU64(table.lookUp(src), dst)
		ADDQ(U8(64), dst.Base)
	})
	leaveVectorKernel()
}

// A table512 holds an entry for every byte.
type table512 [4]vector

func loadTable512(from Mem) (t table512) {
	for i := range t {
		t[i] = load512(from.Offset(64 * i))
	}
	return t
}

func (t table512) lookUp(bytes Mem) vector {
	low, high, upper := load512(bytes), ZMM(), K()
	VMOVDQA64(low, high)
	VPMOVB2M(low, upper)
	VPERMI2B(t[1], t[0], low)
	VPERMI2B(t[3], t[2], high)
	VMOVDQU8(high, upper, low)
	return low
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
			indexes[i] = and(lowBits, src.Offset(32*i))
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
