package huff

import (
	"bytes"
	"slices"

	"github.com/prefixcode/prefixcode/huff/internal/bitmaps"
	"github.com/prefixcode/prefixcode/huff/internal/planes"
)

// minElements is the fewest for which planes are tried.
const minElements = 8

// A planeSet is a chunk split into planes, and what is known of each.
type planeSet struct {
	layout
	buffer planeBuffer
	planes [][]byte
	plans  []plan
}

func (s *planeSet) split(src []byte) {
	_, elements, _ := s.cut(src)
	s.planes = s.buffer.carve(s.stride, len(elements)/s.stride)
	planes.Split(s.planes, elements, s.rotation)
}

func (s *planeSet) reset(l layout) {
	s.layout = l
	s.plans = slices.Grow(s.plans[:0], l.stride)[:l.stride]
}

// splitPlanes fills e.set from a chunk that has just been counted, and reports whether planes may pay.
func (e *Encoder) splitPlanes(src []byte) bool {
	switch stride := e.stride; {
	case len(src) < minElements*max(stride, 2):
		return false
	case stride == detectStride:
		if !e.detect(src) {
			return false
		}
	case bitmaps.Lanes%stride == 0:
		e.planFromLanes(&e.set, stride)
	default:
		e.set.reset(layout{stride: stride})
		e.set.split(src)
		for i, plane := range e.set.planes {
			e.planBytes(&e.set.plans[i], plane)
		}
		return true
	}
	e.alignToExponent(src)
	e.splitRotated(src)
	return true
}

// alignToExponent sets the phase so that elements end with the byte that looks
// most like an exponent: it costs little, and the one before it costs much.
func (e *Encoder) alignToExponent(src []byte) {
	s := &e.set
	steepest := 0
	for i := range s.stride {
		drop := s.plans[(i+s.stride-1)%s.stride].estimate - s.plans[i].estimate
		if drop > steepest {
			steepest = drop
			s.phase = (i + 1) % s.stride
		}
	}
	if s.phase > 0 {
		s.plans = append(s.plans, s.plans[:s.phase]...)
		s.plans = slices.Delete(s.plans, 0, s.phase)
	}
	// The lanes also counted the bytes outside whole elements.
	head, _, tail := s.cut(src)
	for i, b := range head {
		e.forget(&s.plans[s.stride-len(head)+i], b)
	}
	for i, b := range tail {
		e.forget(&s.plans[i], b)
	}
}

// splitRotated splits with the rotation that suits floats of the stride's size, or with none if that is smaller.
func (e *Encoder) splitRotated(src []byte) {
	s := &e.set
	s.rotation = 1 // past the sign of a bf16, float16 or float32
	if s.stride == 8 {
		s.rotation = 4 // past the sign of a float64, and the three bits of its exponent that seldom change
	}
	s.split(src)

	before := s.plans[s.stride-2:]
	after := e.rotated[:]
	pair := s.planes[s.stride-2:]
	if s.rotation == 1 && isNoise(&before[0], &before[1]) {
		after[0].store(len(pair[0]))
	} else {
		e.planBytes(&after[0], pair[0])
	}
	if s.rotation == 1 && countExponents(&after[1].counts, &before[1].counts, pair[1]) {
		e.solve(&after[1])
	} else {
		e.planBytes(&after[1], pair[1])
	}

	if after[0].estimate+after[1].estimate < before[0].estimate+before[1].estimate {
		copy(before, after)
		return
	}
	s.rotation = 0
	s.split(src)
}

// isNoise reports whether a rotation by one bit gives a low plane that is not worth
// counting: it was incompressible before, and it gains a sign that is as often set as not.
func isNoise(low, high *plan) bool {
	negative := 0
	for _, count := range high.counts[128:] {
		negative += int(count)
	}
	return low.kind == storedChunk && min(negative, high.size-negative) > high.size*2/5
}

// countExponents counts a high plane that was rotated by one bit, given its counts before.
// Those settle all but each byte's lowest bit, so one vector search for each pair of values
// does the rest. It reports false if there are too many pairs for that to be faster.
func countExponents(counts, before *[256]uint32, plane []byte) bool {
	const mostPairs = 20
	pairs := 0
	for b := range 128 {
		if before[b]+before[b+128] > 0 {
			pairs++
		}
	}
	if pairs > mostPairs {
		return false
	}
	clear(counts[:])
	for b := range 128 {
		if both := before[b] + before[b+128]; both > 0 {
			counts[2*b] = uint32(bytes.Count(plane, []byte{byte(2 * b)}))
			counts[2*b+1] = both - counts[2*b]
		}
	}
	return true
}

// appendPlanes appends e.set as a planes chunk, unless that would take limit bytes or more.
func (e *Encoder) appendPlanes(dst, src []byte, more bool, limit int) (_ []byte, ok bool) {
	s := &e.set
	head, _, tail := s.cut(src)
	h := chunkHeader{kind: planesChunk, more: more, size: len(src), payload: layoutSize + len(head) + len(tail)}
	for i := range s.plans {
		e.settle(&s.plans[i])
		h.payload += s.plans[i].header().chunkSize()
	}
	if h.chunkSize() >= limit {
		return dst, false
	}
	h = e.favorPlanes(h, s.plans)
	dst = h.append(slices.Grow(dst, h.chunkSize()+maxHeader+bitmaps.Slack))
	dst = append(s.append(dst), head...)
	dst = append(dst, tail...)
	for i, plane := range s.planes {
		dst = e.appendPlanned(dst, plane, &s.plans[i], false)
	}
	return dst, true
}
