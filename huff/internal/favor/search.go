// Package favor looks for codeword lengths that decode faster than the optimal ones, and cost little more.
//
// Package bitmaps merges a byte once for each level above its group, and the codewords of
// one length form a group for each power of two in their number. So 16 codewords of length 6
// take two merges a byte, where 15 of them take nearly four.
//
// A beam search chooses the number of codewords of each length, shortest first, to minimise
// bits + price × merges. It ranks unfinished codes by the entropy of the bytes that are left.
// All arithmetic is in integers, so every CPU makes the same choice.
package favor

import (
	"math"
	"math/bits"

	"github.com/prefixcode/prefixcode/huff/internal/bitmaps"
)

const (
	maxLen    = bitmaps.MaxLen
	wholeRoom = 1 << maxLen // Kraft's sum of a complete code, in codewords of the longest length

	groupWork  = 1500 // to set up a group and the node above it, in merges of one byte
	fillerBits = 4    // about what an unused codeword adds to the table
)

// roundCounts are the numbers of codewords that are tried at each length. They make
// one group or two. A longer list crowds the beam with drafts that are much alike.
var roundCounts = [...]int{0, 1, 2, 4, 6, 8, 12, 16, 24, 32, 48, 64, 128}

// savings has, for each number of codewords, the merges that their groups spare a byte on average, in 256ths.
// That is the width of a group's fields, less a half where its bytes overflow a 16-byte shuffle.
var savings = func() (saved [256]uint16) {
	for count := 1; count < len(saved); count++ {
		sum := 0
		for width := range 8 {
			spared := width << 8
			if width > 4 {
				spared -= 128
			}
			sum += count & (1 << width) * spared
		}
		saved[count] = uint16(sum / count)
	}
	return saved
}()

// A draft is a code whose shorter lengths are decided.
type draft struct {
	counts [maxLen + 1]uint8 // of the codewords of each length
	placed int16             // their sum
	room   int16             // what they leave of wholeRoom
	bits   int32
	work   int32 // in merges of one byte
}

// A Searcher holds the state of a search. The zero value is ready.
type Searcher struct {
	ranking
	maxBits int
	price   int64 // of a merge, in bits with fractionBits
	beams   [2]beam

	// A ring of the last codes found. Each takes less work than the one before,
	// and number 0 is the optimal one. Next gives those after oldest, up to newest.
	found          [8]draft
	oldest, newest int
}

// Search looks for complete codes that take less work to decode than the optimal
// lengths of a histogram, and at most spareBits more. The counts total at most 2^17.
func (s *Searcher) Search(optimal *bitmaps.Lengths, counts *[256]uint32, spareBits int) {
	s.rank(counts)
	s.found[0] = s.draftOf(optimal, counts)
	s.newest = 0
	s.oldest = 0
	s.maxBits = int(s.found[0].bits) + spareBits
	// The price that spends the spare bits differs from block to block, so each pass corrects the last.
	// The first is about twice the spare bits of one byte. A third pass runs only if two found nothing.
	s.price = one/256 + 7*one/4*int64(spareBits)/int64(s.after[0])
	for pass := 0; pass < 2 || pass == 2 && s.newest == 0; pass++ {
		if s.search() {
			s.price *= 2
		} else {
			s.price /= 2
		}
	}
}

// Next sets lengths to the fastest code of the last search that it has not yet given, or reports false.
// Bytes that do not occur may get a codeword, to fill a group.
func (s *Searcher) Next(lengths *bitmaps.Lengths) bool {
	if s.newest == s.oldest {
		return false
	}
	s.assign(lengths, &s.best().counts)
	s.newest--
	return true
}

func (s *Searcher) best() *draft { return &s.found[s.newest%len(s.found)] }

func (s *Searcher) keep(d draft) {
	s.newest++
	s.oldest = max(s.newest-len(s.found), 0)
	*s.best() = d
}

func (s *Searcher) draftOf(lengths *bitmaps.Lengths, counts *[256]uint32) (d draft) {
	var tally, weights [16]int
	for _, b := range s.order[:s.used] {
		tally[lengths[b]%16]++ // each %16 only spares a bounds check
		weights[lengths[b]%16] += int(counts[b])
	}
	for length := 1; length <= maxLen; length++ {
		d.bits += int32(weights[length] * length)
		d.work += int32(workOf(length, tally[length], weights[length]))
	}
	return d
}

// workOf estimates the work of count codewords of one length, which occur weight times in all.
func workOf(length, count, weight int) int {
	return weight*(length<<8-int(savings[uint8(count)]))>>8 + groupWork*bits.OnesCount8(uint8(count))
}

// search updates s.best, and reports whether the code that is cheapest at this price has few enough bits.
func (s *Searcher) search() (fits bool) {
	from, to := &s.beams[0], &s.beams[1]
	from.clear()
	*from.add(0) = draft{room: wholeRoom}
	cheapest := int64(math.MaxInt64)
	for length := 1; length <= maxLen && from.size > 0; length++ {
		to.clear()
		for i := range from.size {
			d := &from.drafts[i]
			s.extend(to, d, length)
			if done, ok := s.finish(d, length); ok {
				fitting := int(done.bits) <= s.maxBits
				if fitting && done.work < s.best().work {
					s.keep(done)
				}
				if cost := int64(done.bits)*one + int64(done.work)*s.price; cost < cheapest {
					cheapest, fits = cost, fitting
				}
			}
		}
		from, to = to, from
	}
	return fits
}

// extend offers the beam each round number of codewords of this length that leaves a code to finish.
func (s *Searcher) extend(to *beam, d *draft, length int) {
	if length >= maxLen-1 {
		return // finish decides the last two lengths
	}
	start, size := int(d.placed), wholeRoom>>length
	for _, count := range &roundCounts {
		placed, room := start+count, int(d.room)-count*size
		if placed >= s.used || room < s.used-placed {
			break
		}
		if 2*room > (256-placed)*size {
			continue // too few bytes are left to complete the code
		}
		weight := int(s.after[start] - s.after[placed])
		bits, work := int(d.bits)+weight*length, int(d.work)+workOf(length, count, weight)
		bitsLeft, workLeft := s.outlook(placed, room, length+1)
		cost := int64(bits)*one + bitsLeft + (int64(work)+workLeft)*s.price
		if cost < to.bar {
			next := to.add(cost)
			*next = draft{d.counts, int16(placed), int16(room), int32(bits), int32(work)}
			next.counts[length] = uint8(count)
		}
	}
}

// finish completes a draft with codewords of this length and the next, if that is possible.
func (s *Searcher) finish(d *draft, length int) (done draft, ok bool) {
	start := int(d.placed)
	free, left := int(d.room)>>(maxLen-length), s.used-start
	shorter := min(2*free-left, free)
	if shorter < 0 {
		return done, false
	}
	longer := 2 * (free - shorter)
	if shorter > 255 || longer > 255 {
		return done, false // the format has no group of 256
	}
	done = *d
	middle := min(start+shorter, s.used)
	heavy, light := int(s.after[start]-s.after[middle]), int(s.after[middle])
	done.counts[length], done.counts[length+1] = uint8(shorter), uint8(longer)
	done.bits += int32(heavy*length + light*(length+1) + fillerBits*(shorter+longer-left))
	done.work += int32(workOf(length, shorter, heavy) + workOf(length+1, longer, light))
	return done, true
}
