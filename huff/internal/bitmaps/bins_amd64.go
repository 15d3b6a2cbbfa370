//go:build gc && !purego

package bitmaps

const (
	batchSize = 8 << 10          // is dealt into bins that stay in the first cache
	binSize   = batchSize + 5*64 // as the kernels have it
)

// A binCounter counts with AVX-512. It deals bytes into four bins by their top two bits, and counts 128 bytes of a bin at a time.
type binCounter struct {
	bins *[4][binSize]byte
}

// add counts whole vectors, into both counts and tally. Dealing waits for memory and
// counting does not, so that fetches as many bytes from ahead on, for the next batch or call.
func (c *binCounter) add(counts *[256]uint32, tally *[256]uint16, src, ahead []byte) {
	if c.bins == nil {
		c.bins = new([4][binSize]byte)
	}
	for at := 0; at < len(src); at += batchSize {
		var sizes [4]int
		dealAVX512(&sizes, c.bins, src[at:min(at+batchSize, len(src))])
		for i, size := range sizes {
			if size > 0 {
				countBinAVX512((*[64]uint32)(counts[64*i:]), (*[64]uint16)(tally[64*i:]), c.bins[i][:size], ahead)
				ahead = from(ahead, size)
			}
		}
	}
}
