package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Harold Aptroot's histogram. The bytes are dealt into four bins by their top two bits. In a bin, each byte's
// other six bits choose one bit of a word, and carry-save adders count the words that have each bit.
const (
	binSize  = 8<<10 + 5*64 // a batch, its padding, and a step that keeps the bins in different cache sets
	binRound = 128          // the bytes that one round of the adders takes
)

func histogramKernels() {
	dealBytes()
	transposition := byteTransposition()
	countBin(transposition)
	countFrequent(transposition)
}

func dealBytes() {
	kernel("dealAVX512", "func(sizes *[4]int, bins *[4][8512]byte, src []byte)")
	sizes, bins, src, end := pointer("sizes"), pointer("bins"), sliceStart("src"), sliceEnd("src", 1)
	var filled [4]reg.GPVirtual
	for i := range filled {
		filled[i] = constant(0)
	}
	place := func(i int) Mem { return bins.Idx(filled[i], 1).Offset(i * binSize) }
	loopOver(src, end, 64, func() {
		PREFETCHT0(src.Offset(1024))
		bytes, doubled, top, second := load512(src), ZMM(), K(), K()
		VPADDB(bytes, bytes, doubled)
		VPMOVB2M(bytes, top)
		VPMOVB2M(doubled, second)
		// deal returns the bin's bytes and their number.
		deal := func(mask reg.OpmaskVirtual) (vector, reg.GPVirtual) {
			chosen, n := ZMM(), GP64()
			VMOVDQA64(bytes, chosen) // some CPUs wait for the destination even when they zero it
			VPCOMPRESSB(bytes, mask, chosen)
			KMOVQ(mask, n)
			POPCNTQ(n, n)
			return chosen, n
		}
		masks := [4]reg.OpmaskVirtual{K(), K(), K(), K()}
		KORQ(top, second, masks[0])
		KNOTQ(masks[0], masks[0])
		KANDNQ(second, top, masks[1])
		for i := range 2 {
			chosen, n := deal(masks[i])
			VMOVDQU64(chosen, place(i))
			ADDQ(n, filled[i])
		}
		Comment("Unaligned stores set the pace. The upper bins get nothing from ASCII, and seldom half a vector.")
		KORTESTQ(top, top)
		JZ(LabelRef("dealt"))
		KANDNQ(top, second, masks[2])
		KANDQ(top, second, masks[3])
		for i := 2; i < 4; i++ {
			chosen, n := deal(masks[i])
			stored := fmt.Sprint("stored", i)
			VMOVDQU64(chosen.AsY(), place(i))
			CMPQ(n, U8(32))
			JBE(LabelRef(stored))
			VEXTRACTI64X4(U8(1), chosen, place(i).Offset(32))
			Label(stored)
			ADDQ(n, filled[i])
		}
		Label("dealt")
	})
	Comment("Pad each bin with a round of zeros.")
	zero := zero512()
	for i := range filled {
		VMOVDQU64(zero, place(i))
		VMOVDQU64(zero, place(i).Offset(64))
		MOVQ(filled[i], sizes.Offset(8*i))
	}
	leaveVectorKernel()
}

func countBin(transposition Mem) {
	kernel("countBinAVX512", "func(counts *[64]uint32, tally *[64]uint16, bin, ahead []byte)")
	counts, tally, bin, end := pointer("counts"), pointer("tally"), sliceStart("bin"), sliceEnd("bin", 1)
	ahead := sliceStart("ahead") // as much is fetched from there on as is counted
	one, censor, counter := fill(ZMM(), VPBROADCASTQ, constant(1)), newCensor(transposition), newAdders(4)
	totals := [2]vector{zero512(), zero512()}
	addToTotals := func(bytes vector) {
		for i, half := range widen(bytes) {
			VPADDW(half, totals[i], totals[i])
		}
	}
	oneHot := func(i int) vector {
		words := ZMM()
		VPROLVQ(bin.Offset(i/8*64+i%8), one, words) // heeds only the low six bits of each word
		return words
	}
	loopOver(bin, end, binRound/2, func() {
		PREFETCHT1(ahead)
		PREFETCHT1(ahead.Offset(64))
		SUBQ(I8(-binRound), ahead.Base)
		addToTotals(censor.census(counter.add(oneHot, 0)))
		ADDQ(U8(binRound/2), bin.Base)
	})

	for _, total := range totals {
		VPSLLW(U8(len(counter)), total, total)
	}
	addToTotals(counter.rest(censor))
	Comment("Take the padding off the count of zeros.")
	padding := ZMM()
	SUBQ(end.Base, bin.Base)
	VMOVQ(bin.Base, padding.AsX())
	VPSUBW(padding, totals[0], totals[0])
	for i, total := range totals {
		for half := range 2 {
			wide, place := ZMM(), counts.Offset(128*i+64*half)
			VEXTRACTI64X4(U8(half), total, wide.AsY())
			VPMOVZXWD(wide.AsY(), wide)
			VPADDD(place, wide, wide)
			VMOVDQU64(wide, place)
		}
		VPADDW(tally.Offset(64*i), total, total)
		VMOVDQU64(total, tally.Offset(64*i))
	}
	leaveVectorKernel()
}
