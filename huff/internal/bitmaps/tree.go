// Package bitmaps codes bytes with a Huffman code whose bits are grouped by tree
// node rather than by symbol, after the PivCo-Huffman layout.
//
// Each internal node has a bitmap that says, for each byte that passes through
// it, which child it goes to. Decoding a node is then a merge of its children's
// bytes under that bitmap, which vector shuffles do many at a time. A subtree
// whose bytes all have one length is a group: a leaf that holds fixed-width fields.
//
// With a=0, b=10 and c=11, b and c are a group of one-bit fields, and "abcab" is
// the root's bitmap 0,1,1,0,1 and the fields 0,1,0.
//
// Each inner loop has a portable form, which says what it does, and amd64 and arm64 kernels that give the same bytes.
package bitmaps

import "math/bits"

//go:generate go run -C ../../../internal/asmgen . -kernels bitmaps -pkg bitmaps -out ../../huff/internal/bitmaps/kernels_amd64.s -stubs ../../huff/internal/bitmaps/stubs_amd64.go
//go:generate go run -C ../../../internal/asmgen ./neon -kernels bitmaps -out ../../huff/internal/bitmaps/kernels_arm64.s

const (
	// MaxLen is the longest codeword.
	MaxLen = 11

	widestField = 7
	maxGroups   = MaxLen * (widestField + 1)
	// The inner loops work in whole vectors, and may go this far past the bytes that count.
	vectorSize = 64
)

// Lengths are the codeword lengths of the bytes in a complete code, with 0 for no codeword.
type Lengths [256]uint8

// A node is a group, or joins two nodes. It covers the bytes of rank first and up.
type node struct {
	left, right uint8 // 0 for a group
	width       uint8 // of a group's fields
	first       uint8
	from        uint8 // where a group's bytes start in tree.byLength
}

// A tree is the shape that some lengths stand for.
//
// The bytes of each length, in order, form groups whose sizes are the powers of
// two in their number, largest first. A group of 2^k codewords of length l lies
// at depth l − k. At each depth the groups come first, shorter codewords before
// longer, and then the nodes that join neighbours of the next depth.
type tree struct {
	nodes    [2 * maxGroups]node // the first is not used
	root     uint8
	byLength [2 * 256]uint8 // a look-up may read a whole table from any group's start
}

func (t *tree) reshape(lengths *Lengths) {
	var used [256]uint8
	n := 0
	for b, length := range lengths {
		used[n%256] = uint8(b)
		n += int(length+15) / 16
	}
	var counts, starts [16]uint
	for _, b := range used[:n] {
		counts[lengths[b]%16]++
	}
	for length := 1; length < MaxLen; length++ {
		starts[length+1] = starts[length] + counts[length]
	}
	next := starts
	for _, b := range used[:n] {
		at := &next[lengths[b]%16]
		t.byLength[*at%256] = b
		*at++
	}

	var widthsAt [MaxLen + 1]uint // for each depth, the set of its groups' widths
	for length := 1; length <= MaxLen; length++ {
		for sizes := counts[length]; sizes != 0; sizes &= sizes - 1 {
			widthsAt[length-bits.TrailingZeros(sizes)] |= sizes & -sizes
		}
	}
	deeper, end := uint8(1), uint8(1)
	for depth := MaxLen; depth >= 0; depth-- {
		first := end
		for widths := widthsAt[depth]; widths != 0; widths, end = widths&(widths-1), end+1 {
			width := bits.TrailingZeros(widths)
			larger := counts[depth+width] &^ (2<<width - 1)
			t.nodes[end] = node{width: uint8(width), from: uint8(starts[depth+width] + larger)}
		}
		for ; deeper < first; deeper, end = deeper+2, end+1 {
			t.nodes[end] = node{left: deeper, right: deeper + 1}
		}
	}
	t.root = end - 1
}

// bytesOf returns the bytes of a group.
func (t *tree) bytesOf(group node) []uint8 { return t.byLength[group.from:][:1<<group.width] }

func wholeVectors(n int) int { return (n + vectorSize - 1) &^ (vectorSize - 1) }

// packedSize returns the bytes that n fields take.
func packedSize(n int, width uint8) int { return (n*int(width) + 7) / 8 }

// resize keeps a buffer's contents only if it is large enough already.
func resize(buffer []byte, n int) []byte {
	if cap(buffer) < n {
		return make([]byte, n)
	}
	return buffer[:n]
}
