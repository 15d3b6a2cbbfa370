package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The narrow kernels are package-merge in 16-bit lanes, so a block is four
// registers. They follow vector's packageMerge step for step, and use its names.
// Each list has a block of zeros before it and a block of 65,535s after it. Leaves
// fall and packages rise, so the leaves that win come first, and counting them is enough.

const narrowBlock = 128 // bytes

func narrowKernels(pairsBackwards Mem) {
	narrowCounts()
	formLists(pairsBackwards)
	walkLists()
}

func fillNarrowBlock(at Mem, v vector) {
	for i := range 4 {
		store(v, at.Offset(32*i))
	}
}

func narrowCounts() {
	kernel("narrowCountsAVX2", "func(counts []uint16, keys []uint32, symbolBits uint32)")
	counts, keys, end := sliceStart("counts"), sliceStart("keys"), sliceEnd("keys", 4)
	shift := broadcast(Load(Param("symbolBits"), GP32()))
	loopOver(keys, end, 64, func() {
		words := apply(VPACKUSDW, apply(VPSRLVD, load(keys), shift), apply(VPSRLVD, load(keys.Offset(32)), shift))
		store(apply(VPERMQ, words, U8(0b11_01_10_00)), counts)
		ADDQ(U8(32), counts.Base)
	})
	fillNarrowBlock(counts, zero256())
	leaveVectorKernel()
}

func formLists(pairsBackwards Mem) {
	wordsBackwards := bothHalves("wordsBackwards", func(i int) uint8 { return uint8(14 - i%8/2*4 + i%2) })
	kernel("formListsAVX2", "func(lists, leaves []uint16, windows *[49]uint32, n, depth, stride int) (items int, oddLists uint64)")
	n, level, stride := Load(Param("n"), GP64()), Load(Param("depth"), GP64()), Load(Param("stride"), GP64())
	end, indexes, zero := sliceStart("lists"), load(pairsBackwards), zero256()
	items, oddLists, unbeaten := copyOf(n), constant(0), apply(VPCMPEQW, zero, zero)
	ADDQ(stride, stride)
	size := copyOf(stride)
	IMULQ(level, size)
	ADDQ(size, end.Base)
	fillNarrowBlock(end.Offset(-narrowBlock), zero)
	fillNarrowBlock(end, unbeaten)

	// spare returns 1 for an odd list, whose heaviest item goes into no package.
	spare := func() reg.GPVirtual {
		odd := copyOf(items)
		ANDQ(U8(1), odd)
		LEAQ(Mem{Base: odd, Index: oddLists, Scale: 2}, oddLists)
		return odd
	}
	// formList calls pair for each 32 packages of the window, heaviest first.
	formList := func(loop string, pair func(formed Mem)) {
		SHRQ(U8(1), items)
		window := constant(0)
		BTSQ(level, window)
		DECQ(window)
		CMPQ(items, window)
		CMOVQLT(items, window)
		MOVL(window.As32(), pointer("windows").Idx(level, 4))
		ADDQ(n, items)
		SUBQ(stride, end.Base)
		fillNarrowBlock(end, unbeaten)
		formed := Mem{Base: copyOf(end.Base)}
		Label(loop)
		SUBQ(U8(narrowBlock/2), formed.Base)
		pair(formed)
		SUBQ(U8(32), window)
		JG(LabelRef(loop))
		fillNarrowBlock(formed.Offset(-narrowBlock), zero)
	}

	DECQ(level)
	JLE(LabelRef("done"))
	Comment("The deepest list has only leaves, so it needs no merge.")
	leaves := sliceStart("leaves")
	LEAQ(leaves.Idx(spare(), 2), leaves.Base)
	formList("leafBlock", func(formed Mem) { pairLeaves(formed, leaves, wordsBackwards) })
	JMP(LabelRef("nextLevel"))

	Label("level")
	leaves, deeper := sliceStart("leaves"), Mem{Base: copyOf(end.Base)}
	odd, spareLeaf, heaviest := spare(), GP64(), GP64()
	MOVWQZX(deeper.Offset(-2), spareLeaf)
	MOVWQZX(leaves, heaviest)
	SUBQ(heaviest, spareLeaf)
	SHRQ(U8(63), spareLeaf)
	ANDQ(odd, spareLeaf)
	LEAQ(leaves.Idx(spareLeaf, 2), leaves.Base)
	SUBQ(odd, spareLeaf)
	LEAQ(deeper.Idx(spareLeaf, 2), deeper.Base)
	back := constant(0) // minus the packages taken, which moves both cursors
	formList("block", func(formed Mem) { pairNarrowBlock(formed, leaves.Idx(back, 2), deeper.Idx(back, 2), indexes) })
	Label("nextLevel")
	DECQ(level)
	JG(LabelRef("level"))

	Label("done")
	Store(items, Return("items"))
	Store(oddLists, Return("oddLists"))
	leaveVectorKernel()
}

func orderWords(a, b vector) (larger, smaller vector) {
	return apply(VPMAXUW, a, b), apply(VPMINUW, a, b)
}

// countSetWords returns how many words are all ones in the four masks of a block.
func countSetWords(mask func(i int) vector) reg.Register {
	counts := [2]reg.GPVirtual{GP64(), GP64()}
	for half, count := range counts {
		VPMOVMSKB(apply(VPACKSSWB, mask(2*half), mask(2*half+1)), count.As32())
		POPCNTL(count.As32(), count.As32())
	}
	ADDQ(counts[1], counts[0])
	return counts[0]
}

// pairLeaves is pairNarrowBlock with no packages to merge.
func pairLeaves(formed, leaves, wordsBackwards Mem) {
	// sums gives each half's four packages, last first, in both of its 64-bit words.
	sums := func(i int) vector {
		pairs := load(leaves.Offset(32 * i))
		return apply(VPSHUFB, apply(VPADDUSW, pairs, apply(VPSLLD, pairs, U8(16))), wordsBackwards)
	}
	for i := range 2 {
		packages := blend(sums(2*i), sums(2*i+1), 0b11001100)
		store(apply(VPERMQ, packages, U8(0b00_10_01_11)), formed.Offset(32-32*i))
	}
	ADDQ(U32(narrowBlock), leaves.Base)
}

// pairNarrowBlock is a round of pairBlocks. Sums stop at 65,535, which no leaf outweighs.
func pairNarrowBlock(formed, leaves, deeper Mem, indexes vector) {
	var b [4]vector
	isPackage := func(i int) vector {
		sum := load(deeper.Offset(32*i - narrowBlock))
		b[i] = apply(VPMAXUW, sum, leaves.Offset(32*i))
		return apply(VPCMPEQW, b[i], sum)
	}
	taken := countSetWords(isPackage)
	ADDQ(U32(narrowBlock), leaves.Base)
	SUBQ(taken, deeper.Index)

	for _, pair := range [][2]int{{0, 2}, {1, 3}, {0, 1}, {2, 3}} {
		b[pair[0]], b[pair[1]] = orderWords(b[pair[0]], b[pair[1]])
	}
	for i := range 2 {
		// Each 32-bit lane now holds the two items of a package.
		heavy, light := orderWords(settlePairs(orderWords, b[2*i], b[2*i+1]))
		heavy = apply(VPADDUSW, heavy, apply(VPSLLD, heavy, U8(16)))
		light = apply(VPADDUSW, light, apply(VPSRLD, light, U8(16)))
		VPBLENDW(U8(0b10101010), heavy, light, light)
		store(permute(indexes, light), formed.Offset(32-32*i))
	}
}

func walkLists() {
	kernel("walkListsAVX2", "func(placed *[49]int, lists, leaves []uint16, windows *[49]uint32, depth, stride, leftOut int, oddLists uint64)")
	placed, end, counts, windows := pointer("placed"), sliceStart("lists"), sliceStart("leaves"), pointer("windows")
	levels, stride := Load(Param("depth"), GP64()), Load(Param("stride"), GP64())
	leftOut, oddLists, leaves := Load(Param("leftOut"), GP64()), Load(Param("oddLists"), GP64()), constant(0)

	Label("level")
	LEAQ(end.Idx(stride, 2), end.Base)
	ADDQ(U8(4), windows.Base)
	rivals, least, window := Mem{Base: copyOf(end.Base)}, copyOf(leftOut), GP64()
	SUBQ(leftOut, rivals.Base)
	SUBQ(leftOut, rivals.Base)
	MOVL(windows, window.As32())
	SUBQ(window, least)
	CMPQ(least, leaves)
	CMOVQGT(least, leaves)

	Label("run")
	Comment("Leaf i is among those left out if it outweighs the package it would displace.")
	beaten := func(i int) vector {
		rival := load(rivals.Idx(leaves, 2).Offset(32 * i))
		return apply(VPCMPEQW, apply(VPMAXUW, rival, counts.Idx(leaves, 2).Offset(32*i)), rival)
	}
	stopped := countSetWords(beaten)
	ADDQ(U8(64), leaves)
	SUBQ(stopped, leaves)
	TESTQ(stopped, stopped)
	JZ(LabelRef("run"))

	MOVQ(leaves, placed)
	ADDQ(U8(8), placed.Base)
	SUBQ(leaves, leftOut)
	SHRQ(U8(1), oddLists)
	ADCQ(leftOut, leftOut)
	DECQ(levels)
	JG(LabelRef("level"))
	leaveVectorKernel()
}
