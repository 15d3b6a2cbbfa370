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

import "encoding/binary"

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

// A tree is the shape that a code stands for. Each node is a group, or joins two nodes.
//
// The bytes of each length, in order, form groups whose sizes are the powers of
// two in their number, largest first. A group of 2^k codewords of length l lies
// at depth l − k. At each depth the groups come first, shorter codewords before
// longer, and then the nodes that join neighbours of the next depth.
type tree struct {
	// Nodes are numbered from 1, deepest first, and stay below 2 × maxGroups.
	lefts  [256]uint8 // the left child, which the right follows, or 0 for a group
	widths [256]uint8 // of a group's fields
	depths [256]uint8 // of a group
	root   uint8      // 0 for a code of 256 equal lengths, which has no tree
}

// placesOfOnes lists where the ones of each byte are, from the word's lowest byte up.
var placesOfOnes, numberOfOnes = func() (places [256]uint64, numbers [256]uint8) {
	for b := range places {
		for i := 7; i >= 0; i-- {
			if b>>i&1 == 1 {
				places[b] = places[b]<<8 | uint64(i)
				numbers[b]++
			}
		}
	}
	return places, numbers
}()

// reshape has no branches to mispredict. A depth has at most eight groups and eight
// joins, so it writes eight of each, and the next nodes overwrite those too many.
func (t *tree) reshape(code *Code) {
	const diagonal, evens = 0x8040201008040201, 0x0e0c0a0806040200
	deeper, end := uint8(1), uint8(1)
	code.counts[0] = 0 // of bytes that were added with no codeword
	for depth := MaxLen; depth >= 0; depth-- {
		// There is a group of width k if bit k is set in the count of length depth + k.
		widths := binary.LittleEndian.Uint64(code.counts[depth:]) & diagonal * lowBits >> 56
		first, joins := end, (end-deeper)/2
		binary.LittleEndian.PutUint64(t.lefts[end:], 0)
		binary.LittleEndian.PutUint64(t.widths[end:], placesOfOnes[widths])
		binary.LittleEndian.PutUint64(t.depths[end:], uint64(depth)*lowBits)
		end += numberOfOnes[widths]
		binary.LittleEndian.PutUint64(t.lefts[end:], uint64(deeper)*lowBits+evens)
		deeper, end = first, end+joins
	}
	t.root = end - 1
}

// bytesOf returns a table that starts with the bytes of a group. Each % only spares a check.
func (t *tree) bytesOf(group uint8, code *Code) *[256]uint8 {
	width := t.widths[group] % 8
	length := uint(t.depths[group]+width) % 16
	larger := uint(code.counts[length]) &^ (2<<width - 1)
	return (*[256]uint8)(code.bytes[256*length+larger:])
}

func wholeVectors(n int) int { return (n + vectorSize - 1) &^ (vectorSize - 1) }

// packedSize returns the bytes that n fields take.
func packedSize(n int, width uint8) int { return (n*int(width) + 7) >> 3 }

// resize keeps a buffer's contents only if it is large enough already.
func resize(buffer []byte, n int) []byte {
	if cap(buffer) < n {
		return make([]byte, n)
	}
	return buffer[:n]
}
