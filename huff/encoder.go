package huff

import (
	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/huff/internal/bitmaps"
	"github.com/prefixcode/prefixcode/huff/internal/favor"
)

const usualChunk = 64 << 10

// An Encoder compresses blocks. It keeps its tables between calls, to allocate
// nothing, but each block stands alone. The zero value is ready. An Encoder
// serves one goroutine at a time.
type Encoder struct {
	counter bitmaps.Counter
	coder   bitmaps.Encoder
	builder prefixcode.Builder
	whole   plan  // of the chunk as it is
	ready   *plan // the one that coder is set for

	stride     int
	set, trial planeSet
	rotated    [2]plan // of the last two planes
	sample     []byte

	allowance allowance
	searcher  favor.Searcher
}

// NewEncoder returns an Encoder with options, of which [Stride], [DetectStride] and [FavorDecoding] apply.
// Encoding has no error to return, so it ignores an option that is out of range.
func NewEncoder(opts ...Option) *Encoder {
	s := applyOptions(opts)
	return &Encoder{stride: s.stride, allowance: s.allowance}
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
	if e.stride != noStride && e.splitWeights(src) {
		if out, ok := e.appendPlanes(dst, src, more, len(src)); ok {
			return out
		}
	}
	if e.stride == noStride {
		e.counter.Count(&e.whole.counts, src)
	} else {
		e.counter.CountLanes(&e.whole.counts, src)
	}
	e.solve(&e.whole)
	tryPlanes := e.stride != noStride && e.whole.kind != repeatChunk && e.splitPlanes(src)
	if tryPlanes {
		// Planes nearly always beat the floor, and then the exact size is not needed.
		if out, ok := e.appendPlanes(dst, src, more, e.whole.floor); ok {
			return out
		}
	}
	e.settle(&e.whole)
	if tryPlanes {
		if out, ok := e.appendPlanes(dst, src, more, e.whole.header().chunkSize()); ok {
			return out
		}
	}
	e.favor(&e.whole, e.allowance.of(e.whole.header().chunkSize()))
	return e.appendPlanned(dst, src, &e.whole, more)
}
