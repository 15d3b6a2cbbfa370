package huff

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode/huff/internal/bitmaps"
)

// Counting bytes is most of the work of encoding. A model's weights need little of it: their
// mantissas are noise, which a sample shows, and their few exponents can be counted with vectors.
//
// The chunk's size without planes is then not known, but it is larger by a wide margin. With
// noise in the other planes and exponents of at most 4 bits, one code for all costs over
// 4% more, and about 11% more on weights. Whatever looks different is counted in full.
const (
	minSampled    = 32 << 10 // the least chunk that is sampled
	samplePieces  = 64
	pieceElements = 32
	sampleSize    = samplePieces * pieceElements // in elements
)

// splitWeights fills e.set, and reports true, if src is clearly bf16 or float32 numbers of both signs.
func (e *Encoder) splitWeights(src []byte) bool {
	if len(src) < minSampled {
		return false
	}
	l, ok := guessLayout(src)
	if !ok || e.stride != detectStride && e.stride != l.stride {
		return false
	}
	_, elements, _ := l.cut(src)
	tops, ok := e.sampleTops(elements, l.stride)
	if !ok {
		return false
	}
	first, ok := exponentWindow(&tops)
	if !ok {
		return false
	}

	s, last := &e.set, l.stride-1
	s.reset(l)
	s.split(src)
	for i, plane := range s.planes[:last] {
		s.plans[i].store(len(plane))
	}
	exponents := &s.plans[last]
	e.counter.CountNear(&exponents.counts, s.planes[last], first)
	e.solve(exponents)
	return exponents.estimate <= exponents.size/2 && matchesSample(exponents, &tops)
}

// guessLayout looks for the places, modulo 8, at which bytes often resemble those 8 further on.
// It takes so little time that text does not notice.
func guessLayout(src []byte) (l layout, ok bool) {
	const (
		pieces, pairs = 15, 16
		ones          = 0x0101010101010101
		exponentBits  = 0x7c * ones // noise agrees in these once in 32 times
		often         = pieces * pairs / 8
	)
	if utf8.Valid(src[:64]) {
		return layout{}, false
	}
	var differences uint64 // a count in each byte
	for i := range pieces {
		piece := (*[8 * (pairs + 1)]byte)(src[i*(len(src)/pieces)&^7:])
		for at := 0; at < 8*pairs; at += 8 {
			changed := binary.LittleEndian.Uint64(piece[at:]) ^ binary.LittleEndian.Uint64(piece[at+8:])
			differences += (changed&exponentBits + exponentBits) >> 7 & ones
		}
	}
	places := 0
	for place := range 8 {
		if pieces*pairs-uint8(differences>>(8*place)) >= often {
			places |= 1 << place
		}
	}
	for top := range 4 {
		switch places {
		case 0x55 << top:
			return layout{stride: 2, phase: (top + 1) % 2, rotation: 1}, true
		case 0x11 << top:
			return layout{stride: 4, phase: (top + 1) % 4, rotation: 1}, true
		}
	}
	return layout{}, false
}

// sampleTops counts the top 7 bits of a sample's exponents. It reports whether all the
// rest is noise: the mantissas, and the signs whatever the exponent.
func (e *Encoder) sampleTops(elements []byte, stride int) (tops [128]uint32, ok bool) {
	e.sample = e.sample[:0]
	pitch := len(elements) / stride / samplePieces
	for i := range samplePieces {
		// Uneven steps cannot keep time with the rows of a matrix.
		const goldenRatio = 40503 // its fraction, in 16 bits
		start := i*pitch + int(uint16(i*goldenRatio))*(pitch-pieceElements)>>16
		e.sample = append(e.sample, elements[start*stride:][:pieceElements*stride]...)
	}
	var counts [256]uint32
	e.counter.CountLanes(&counts, e.sample)
	for plane := range stride - 1 {
		e.countFromLanes(&counts, plane, stride)
		values := counts[:]
		if plane == stride-2 { // its top bit is the exponent's
			values = counts[:128]
			for b := range values {
				values[b] += counts[b+128]
			}
		}
		if !isFlat(values) {
			return tops, false
		}
	}
	e.countFromLanes(&counts, stride-1, stride)
	var rarerSigns uint32
	for b := range tops {
		tops[b] = counts[b] + counts[b+128]
		rarerSigns += min(counts[b], counts[b+128])
	}
	return tops, rarerSigns > sampleSize*42/100
}

// isFlat is a χ² test of a sample. It passes the slope that mantissas have by Benford's
// law, which adds 4% of the sample's size and is too gentle for a prefix code to gain from.
func isFlat(counts []uint32) bool {
	squares := 0
	for _, count := range counts {
		squares += int(count * count)
	}
	chiSquared := squares*len(counts)/sampleSize - sampleSize
	return chiSquared < len(counts)+sampleSize*8/100
}

// exponentWindow returns the first of the run of exponents that holds most of the sample, and whether that is nearly all.
func exponentWindow(tops *[128]uint32) (first uint8, ok bool) {
	const width = bitmaps.Window / 2
	var inside, most uint32
	for b, count := range tops {
		inside += count
		if b >= width {
			inside -= tops[b-width]
		}
		if inside > most {
			most, first = inside, uint8(2*max(0, b+1-width))
		}
	}
	return first, most >= sampleSize*15/16
}

// matchesSample reports whether the exponents of the whole chunk show that the sample
// missed nothing of weight: no stretch of other data, and no zeros, whose mantissas would compress.
func matchesSample(exponents *plan, tops *[128]uint32) bool {
	distance := 0
	for b, sampled := range tops {
		difference := int(exponents.counts[2*b]+exponents.counts[2*b+1])*sampleSize - int(sampled)*exponents.size
		distance += max(difference, -difference)
	}
	return distance < exponents.size*sampleSize/6 && int(exponents.counts[0]) < exponents.size/128
}
