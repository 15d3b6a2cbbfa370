package bitmaps

// Slack is the room that Encode needs past the bytes that it produces.
const Slack = 2 * vectorSize

// gap parts the bytes of neighbouring groups in a buffer. A split may write
// garbage for the rest of its last vector, and then a whole one more.
const gap = 2 * vectorSize

// An Encoder keeps its buffers between calls. The zero value is ready.
//
// It replaces each byte with its rank, counting the leaves from left to right.
// A node then sends the ranks from its right child's first upward to the right.
type Encoder struct {
	tree
	ranks   [256]uint8
	rows    int // of 16 bytes, up to the last that has a codeword
	sizes   [2 * maxGroups]int32
	starts  [2 * maxGroups]int32 // of each node's ranks in its buffer
	buffers [2][]byte            // a node's ranks are in one and its children's in the other
}

// Init sets the code and the histogram of the data, and returns the size that it encodes to.
func (e *Encoder) Init(lengths *Lengths, counts *[256]uint32) (size int) {
	e.reshape(lengths)
	rank, start, highest := 0, int32(0), uint8(0)
	var visit func(i uint8) int32
	visit = func(i uint8) (count int32) {
		n, width := &e.nodes[i], uint8(1)
		n.first, e.starts[i] = uint8(rank), start
		if n.left != 0 {
			count = visit(n.left) + visit(n.right)
		} else {
			for _, b := range e.bytesOf(*n) {
				e.ranks[b], rank, count, highest = uint8(rank), rank+1, count+int32(counts[b]), max(highest, b)
			}
			width, start = n.width, start+count+gap
		}
		e.sizes[i], size = count, size+packedSize(int(count), width)
		return count
	}
	visit(e.root)
	e.rows = int(highest)/16 + 1
	e.buffers[0], e.buffers[1] = resize(e.buffers[0], int(start)), resize(e.buffers[1], int(start))
	return size
}

// Encode writes the nodes of src, each before its children. dst has Slack to
// spare. The code must have fewer than 256 codewords or more than one length.
func (e *Encoder) Encode(dst, src []byte) {
	ranks, whole := e.buffers[0], len(src)&^(vectorSize-1)
	translate(ranks[:whole], src[:whole], &e.ranks, e.rows)
	translatePortable(ranks[whole:len(src)], src[whole:], &e.ranks)
	e.encode(dst, e.root, 0)
}

// encode returns what is left of dst.
func (e *Encoder) encode(dst []byte, i uint8, side int) []byte {
	n, count := e.nodes[i], int(e.sizes[i])
	ranks := e.buffers[side][e.starts[i]:][:wholeVectors(count)]
	if n.left == 0 {
		if n.width > 0 {
			pack(dst[:packedSize(len(ranks), n.width)+vectorSize], ranks, n.first, n.width)
		}
		return endField(dst, count*int(n.width))
	}
	child := func(i uint8) []byte { return e.buffers[1-side][e.starts[i]:][:e.sizes[i]+gap] }
	split(dst[:len(ranks)/8], child(n.left), child(n.right), ranks, e.nodes[n.right].first)
	return e.encode(e.encode(endField(dst, count), n.left, 1-side), n.right, 1-side)
}

// endField clears the garbage that follows some bits in their last byte, and returns what comes after that.
func endField(dst []byte, bits int) []byte {
	dst[bits/8] &= 1<<(bits%8) - 1
	return dst[(bits+7)/8:]
}
