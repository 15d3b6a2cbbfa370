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
	code    Code
	firsts  [256]uint8 // each node's lowest rank
	ranks   [256]uint8
	rows    int // of 16 bytes, up to the last that has a codeword
	sizes   [2 * maxGroups]int32
	starts  [2 * maxGroups]int32 // of each node's ranks in its buffer
	buffers [2][]byte            // a node's ranks are in one and its children's in the other
}

// Init sets the code and the histogram of the data, and returns the size that it encodes to.
func (e *Encoder) Init(lengths *Lengths, counts *[256]uint32) (size int) {
	e.code.Set(lengths)
	e.reshape(&e.code)
	var w walk
	e.place(&w, e.root, counts)
	e.rows = int(w.highest)/16 + 1
	e.buffers[0], e.buffers[1] = resize(e.buffers[0], int(w.start)), resize(e.buffers[1], int(w.start))
	return w.size
}

// A walk is how far place has come.
type walk struct {
	rank, highest uint8
	start         int32
	size          int // of the output
}

// place ranks the bytes under a node, sets its size and start, and returns the size.
func (e *Encoder) place(w *walk, i uint8, counts *[256]uint32) (count int32) {
	e.firsts[i], e.starts[i] = w.rank, w.start
	width := uint8(1)
	if left := e.lefts[i]; left != 0 {
		count = e.place(w, left, counts) + e.place(w, left+1, counts)
	} else {
		width = e.widths[i]
		rank, group := w.rank, e.bytesOf(i, &e.code)[:1<<(width%8)]
		for _, b := range group {
			e.ranks[b] = rank
			rank++
			count += int32(counts[b])
		}
		w.rank, w.highest = rank, max(w.highest, group[len(group)-1])
		w.start += int32(wholeVectors(int(count))) + gap
	}
	e.sizes[i] = count
	w.size += packedSize(int(count), width)
	return count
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
	left, count := e.lefts[i], int(e.sizes[i])
	ranks := e.buffers[side][e.starts[i]:][:wholeVectors(count)]
	if left == 0 {
		width := e.widths[i]
		if width > 0 {
			pack(dst[:packedSize(len(ranks), width)+vectorSize], ranks, e.firsts[i], width)
		}
		return endField(dst, count*int(width))
	}
	child := func(i uint8) []byte { return e.buffers[1-side][e.starts[i]:][:e.sizes[i]+gap] }
	split(dst[:len(ranks)/8], child(left), child(left+1), ranks, e.firsts[left+1])
	return e.encode(e.encode(endField(dst, count), left, 1-side), left+1, 1-side)
}

// endField clears the garbage that follows some bits in their last byte, and returns what comes after that.
func endField(dst []byte, bits int) []byte {
	dst[bits/8] &= 1<<(bits%8) - 1
	return dst[(bits+7)/8:]
}
