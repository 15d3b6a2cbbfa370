package bitmaps

// Slack is the room that Encode needs past the bytes that it produces.
const Slack = 2 * vectorSize

// encodeSlack is what a buffer holds beyond the data. Each depth rounds a right child up to whole
// vectors, and a split may write garbage for the rest of its last vector, and then a whole one more.
const encodeSlack = (MaxLen + 3) * vectorSize

// tileSize is how many bytes are ranked at a time, for the root's split to find them in the first cache.
const tileSize = 4 << 10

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
	tile    [tileSize]byte
	buffers [2][]byte // of ranks
}

// Init sets the code and the histogram of the data, and returns the size that it encodes to.
func (e *Encoder) Init(lengths *Lengths, counts *[256]uint32) (size int) {
	e.code.Set(lengths)
	e.reshape(&e.code)
	var w walk
	e.place(&w, e.root, counts)
	e.rows = int(w.highest)/16 + 1
	room := int(e.sizes[e.root]) + encodeSlack
	e.buffers[0], e.buffers[1] = resize(e.buffers[0], room), resize(e.buffers[1], room)
	return w.size
}

// A walk is how far place has come.
type walk struct {
	rank, highest uint8
	size          int // of the output
}

// place ranks the bytes under a node, and sets and returns its size.
func (e *Encoder) place(w *walk, i uint8, counts *[256]uint32) (count int32) {
	e.firsts[i] = w.rank
	width := uint8(1)
	if left := e.lefts[i]; left != 0 {
		count = e.place(w, left, counts) + e.place(w, left+1, counts)
	} else {
		width = e.widths[i]
		rank, group := w.rank, e.bytesOf(i, &e.code)[:1<<(width%8)] // the % only spares a check of the shift
		for _, b := range group {
			e.ranks[b] = rank
			rank++
			count += int32(counts[b])
		}
		w.rank = rank
		w.highest = max(w.highest, group[len(group)-1])
	}
	e.sizes[i] = count
	w.size += packedSize(int(count), width)
	return count
}

// Encode writes the nodes of src, each before its children. dst has Slack to
// spare. The code must have fewer than 256 codewords or more than one length.
func (e *Encoder) Encode(dst, src []byte) {
	own, spare, left := e.buffers[0], e.buffers[1], e.lefts[e.root]
	if left == 0 {
		e.rank(own, src)
		e.encode(dst, e.root, own, spare)
		return
	}
	done, sent := splitBytes(dst, own, spare, src, &e.ranks, e.firsts[left+1])
	for at := done; at < len(src); at += tileSize {
		ranks := e.rank(e.tile[:], src[at:min(at+tileSize, len(src))])
		bitmap := dst[at/8:][:len(ranks)/8]
		split(bitmap, own[at-sent:], spare[sent:], ranks, e.firsts[left+1])
		sent += countOnes(bitmap)
	}
	e.encodeChildren(endField(dst, len(src)), left, own, spare)
}

// rank puts the ranks of src in room, and returns them with garbage up to whole vectors.
func (e *Encoder) rank(room, src []byte) []byte {
	whole := len(src) &^ (vectorSize - 1)
	translate(room[:whole], src[:whole], &e.ranks, e.rows)
	translatePortable(room[whole:len(src)], src[whole:], &e.ranks)
	return room[:wholeVectors(len(src))]
}

// encode writes a node whose ranks start own, and returns what is left of dst. It spoils own and spare.
// The left child stays in place, so the work keeps to few lines of the cache.
func (e *Encoder) encode(dst []byte, i uint8, own, spare []byte) []byte {
	left, count := e.lefts[i], int(e.sizes[i])
	ranks := own[:wholeVectors(count)]
	if left == 0 {
		width := e.widths[i]
		if width > 0 {
			pack(dst[:packedSize(len(ranks), width)+vectorSize], ranks, e.firsts[i], width)
		}
		return endField(dst, count*int(width))
	}
	split(dst[:len(ranks)/8], own, spare, ranks, e.firsts[left+1])
	return e.encodeChildren(endField(dst, count), left, own, spare)
}

func (e *Encoder) encodeChildren(dst []byte, left uint8, lefts, rights []byte) []byte {
	dst = e.encode(dst, left, lefts, rights[wholeVectors(int(e.sizes[left+1])):])
	return e.encode(dst, left+1, rights, lefts)
}

// endField clears the garbage that follows some bits in their last byte, and returns what comes after that.
func endField(dst []byte, bits int) []byte {
	dst[bits/8] &= 1<<(bits%8) - 1
	return dst[(bits+7)/8:]
}
