package favor

import (
	"math/bits"
	"sync"

	"github.com/prefixcode/prefixcode/huff/internal/bitmaps"
)

// Logarithms and prices are fixed-point numbers.
const (
	fractionBits = 12
	one          = 1 << fractionBits
)

// A logTable holds base-2 logarithms.
type logTable [wholeRoom + 1]uint16

// logs works each one out a bit at a time, by squaring, as floating point differs among CPUs.
var logs = sync.OnceValue(func() *logTable {
	const point = 30
	var table logTable
	for n := 1; n < len(table); n++ {
		log := bits.Len(uint(n)) - 1
		mantissa := uint64(n) << (point - log)
		for range fractionBits {
			mantissa = mantissa * mantissa >> point
			carry := mantissa >> (point + 1)
			log = 2*log + int(carry)
			mantissa >>= carry
		}
		table[n] = uint16(log)
	}
	return &table
})

func (t *logTable) of(n uint32) int64 {
	dropped := bits.Len32(n >> maxLen)
	return int64(t[n>>dropped]) + int64(dropped)*one
}

// A ranking is a histogram in order, with the sums that price any run of it at once.
type ranking struct {
	order [256]uint8 // heaviest first, to within a sixteenth
	used  int        // the bytes that occur
	after [257]int32 // the weight from each rank on

	// The bytes from rank common on are so rare that they are expected to get the longest length.
	common  int
	entropy [257]int64      // of the common bytes from each rank on, among themselves, in all
	due     [maxLen + 1]int // how many bytes deserve each length or a shorter one
	logs    *logTable
}

// bucketOf falls as a count of up to 2^17 rises, by 16 for each doubling.
func bucketOf(count uint32) uint8 {
	dropped := bits.Len32(count >> 5)
	return uint8(lastBucket - dropped<<4 - int(count>>dropped))
}

const lastBucket = 14 << 4

// rank is one pass of a counting sort. Bytes that do not occur come last, lowest first.
func (r *ranking) rank(counts *[256]uint32) {
	var present, unused, buckets [256]uint8
	var starts [256]uint16
	used := 0
	for b, count := range counts {
		present[uint8(used)], unused[uint8(b-used)] = uint8(b), uint8(b)
		used += int(min(count, 1))
	}
	for _, b := range present[:used] {
		buckets[b] = bucketOf(counts[b])
		starts[buckets[b]]++
	}
	var sum uint16
	for bucket, size := range starts[:lastBucket] {
		starts[bucket] = sum
		sum += size
	}
	for _, b := range present[:used] {
		at := &starts[buckets[b]]
		r.order[uint8(*at)] = b
		*at++
	}
	copy(r.order[used:], unused[:])
	r.used = used
	r.sum(counts)
}

// sum fills in all that follows from the order.
func (r *ranking) sum(counts *[256]uint32) {
	var total int32
	r.after[r.used] = 0
	for i := r.used - 1; i >= 0; i-- {
		total += int32(counts[r.order[i]])
		r.after[i] = total
	}
	due := 0
	for length := range r.due {
		for due < r.used && counts[r.order[due]] > uint32(total)>>length {
			due++
		}
		r.due[length] = due
	}
	r.common, r.logs = due, logs()
	r.entropy[r.common] = 0
	var own int64
	for i := r.common - 1; i >= 0; i-- {
		count, weight := counts[r.order[i]], uint32(r.after[i]-r.after[r.common])
		own += int64(count) * r.logs.of(count)
		r.entropy[i] = int64(weight)*r.logs.of(weight) - own
	}
}

// outlook estimates the bits, with fractionBits, and the work of the bytes from a rank on,
// if they share some room and have at least the given length.
func (r *ranking) outlook(from, room, length int) (bits, work int64) {
	const ownMerges = 8 * one / 3 // about what the bytes take below a node that has just this room
	work = int64(r.after[from]) * (maxLen*one - int64(r.logs[room]) + ownMerges) >> fractionBits
	// Entropy alone would not charge for passing over bytes that deserved a shorter length.
	if overdue := r.due[length] - from; overdue > 0 {
		if left := room - overdue*(wholeRoom>>length); left >= r.used-r.due[length] {
			bits = int64(r.after[from]-r.after[r.due[length]]) * int64(length) * one
			from, room = r.due[length], left
		}
	}
	rare := max(from, r.common)
	bits += int64(r.after[rare]) * maxLen * one
	depth := maxLen*one - int64(r.logs[room-(r.used-rare)])
	return bits + r.entropy[min(from, r.common)] + int64(r.after[from]-r.after[rare])*depth, work
}

// assign gives out lengths in order, given how many there are of each.
func (r *ranking) assign(lengths *bitmaps.Lengths, counts *[maxLen + 1]uint8) {
	*lengths = bitmaps.Lengths{}
	order := r.order[:]
	for length, count := range counts {
		for _, b := range order[:count] {
			lengths[b] = uint8(length)
		}
		order = order[count:]
	}
}
