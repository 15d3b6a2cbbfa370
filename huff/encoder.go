package huff

import (
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/huff/internal/bitmaps"
)

const usualChunk = 64 << 10

// An Encoder compresses blocks. It keeps its tables between calls, to allocate
// nothing, but each block stands alone. The zero value is ready. An Encoder
// serves one goroutine at a time.
type Encoder struct {
	counter bitmaps.Counter
	coder   bitmaps.Encoder
	builder prefixcode.Builder
	counts  [256]uint32
	lengths bitmaps.Lengths
	table   [maxTableSize]byte
}

// AppendBlock appends the compressed form of src, of any size, to dst. Data that
// does not compress grows by at most 7 bytes for each 64 KiB begun. It may
// overwrite the spare capacity of dst, which must not overlap src.
func (e *Encoder) AppendBlock(dst, src []byte) []byte {
	for ; len(src) > maxChunk; src = src[usualChunk:] {
		dst = e.appendChunk(dst, src[:usualChunk], true)
	}
	return e.appendChunk(dst, src, false)
}

func (e *Encoder) appendChunk(dst, src []byte, more bool) []byte {
	h := chunkHeader{kind: storedChunk, more: more, size: len(src), payload: len(src)}
	if len(src) < 2 {
		return append(h.append(dst), src...)
	}
	e.counter.Count(&e.counts, src)
	if int(e.counts[src[0]]) == len(src) {
		h.kind, h.payload = repeatChunk, 1
		return append(h.append(dst), src[0])
	}

	mustSolve(e.builder.Lengths(e.lengths[:], e.counts[:], bitmaps.MaxLen))
	table := appendTable(e.table[:0], &e.lengths, &e.builder)
	payload := len(table) + e.coder.Init(&e.lengths, &e.counts)
	// A saving under 0.1% is not worth decoding.
	if payload >= len(src)-len(src)/1024 {
		return append(h.append(dst), src...)
	}
	h.kind, h.payload = codedChunk, payload
	dst = h.append(slices.Grow(dst, maxHeader+payload+bitmaps.Slack))
	end := len(dst) + payload
	dst = append(dst, table...)
	e.coder.Encode(dst[len(dst):end+bitmaps.Slack], src)
	return dst[:end]
}
