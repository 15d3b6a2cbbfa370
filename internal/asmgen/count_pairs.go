package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const pairBlockSize = 1024 // in bytes

// pairKernels count bytes two at a time.
func pairKernels() {
	replacePair()
	countPairs()
	sumPairs()
}

// replacePair copies a block, with the number of its lane in place of each copy of one pair.
// It adds the copies in each lane to standIns, and returns them all.
func replacePair() {
	laneNumbers := byteLanes("pairLanes", func(half, place int) int { return (8*half + place/2) * (1 - place%2) })
	kernel("replacePairAVX2", "func(block *[512]uint16, standIns *[16]uint16, src *[1024]byte, pair uint16) uint32")
	block, standIns, src := pointer("block"), pointer("standIns"), pointer("src")
	pair := fill(YMM(), VPBROADCASTW, smallArgument("pair"))
	change, hits := xor(pair, laneNumbers), zero256()
	loopOver(src, past(src, pairBlockSize), 64, func() {
		PREFETCHT0(src.Offset(2 * pairBlockSize))
		for at := 0; at < 64; at += 32 {
			pairs := load(src.Offset(at))
			same := apply(VPCMPEQW, pairs, pair)
			VPSUBW(same, hits, hits)
			VPXOR(and(same, change), pairs, pairs)
			store(pairs, block.Offset(at))
		}
		ADDQ(U8(64), block.Base)
	})
	store(apply(VPADDW, hits, standIns), standIns)
	Store(reduce(VPADDD, apply(variadic(VPSADBW), hits, zero256())), ReturnIndex(0)) // a lane has at most 32
	leaveVectorKernel()
}

// countPairs adds a block to the table. A counter that wraps adds 256 to the counts of both its bytes.
func countPairs() {
	const unrolled = 16
	kernel("countPairs", "func(counts *[256]uint32, table *[65536]uint8, block *[512]uint16)")
	counts, table, block, pair := pointer("counts"), pointer("table"), pointer("block"), reg.RAX
	loopOver(block, past(block, pairBlockSize), 2*unrolled, func() {
		for i := range unrolled {
			MOVWLZX(block.Offset(2*i), reg.EAX)
			INCB(table.Idx(pair, 1))
			JZ(LabelRef(fmt.Sprint("wrapped", i)))
			Label(fmt.Sprint("counted", i))
		}
	})
	RET()
	for i := range unrolled {
		Label(fmt.Sprint("wrapped", i))
		for half := range 2 {
			MOVBLZX(block.Offset(2*i+half), reg.EAX)
			ADDL(U32(256), counts.Idx(pair, 4))
		}
		JMP(LabelRef(fmt.Sprint("counted", i)))
	}
}

// sumPairs adds each row and each column of the table to the count of its byte, and clears the table.
// It takes half of the columns at a time, as their sums fill eight registers.
func sumPairs() {
	kernel("sumPairsAVX2", "func(counts *[256]uint32, table *[65536]uint8)")
	zero := zero256()
	for half := range 2 {
		counts, row := pointer("counts"), pointer("table").Offset(128*half)
		var columns [8]vector
		for i := range columns {
			columns[i] = zero256()
		}
		loopOver(counts, past(counts, 4*256), 4, func() {
			sum := apply(variadic(VPSADBW), zero, row)
			for at := 32; at < 128; at += 32 {
				VPADDD(apply(variadic(VPSADBW), zero, row.Offset(at)), sum, sum)
			}
			ADDL(reduce(VPADDD, sum), counts)
			for i, column := range columns {
				entries := YMM()
				VPMOVZXBW(row.Offset(16*i), entries)
				VPADDW(entries, column, column)
			}
			for at := 0; at < 128; at += 32 {
				store(zero, row.Offset(at))
			}
			ADDQ(U32(256), row.Base)
		})
		counts = pointer("counts").Offset(4 * 128 * half)
		for i, column := range columns {
			for part := range 2 {
				wide, place := YMM(), counts.Offset(64*i+32*part)
				VEXTRACTI128(U8(part), column, wide.AsX())
				VPMOVZXWD(wide.AsX(), wide)
				store(apply(VPADDD, wide, place), place)
			}
		}
	}
	leaveVectorKernel()
}
