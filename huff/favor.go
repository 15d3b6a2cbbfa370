package huff

import (
	"fmt"

	"github.com/prefixcode/prefixcode"
)

// FavorDecoding lets a Writer or an Encoder spend a share of the size, from 0 to 1, on codeword
// lengths that decode faster. No chunk is more than 1 + share times as large as without the option.
// 0.005 is a good start. Encoding is slower, and any Reader or Decoder reads the result.
//
// The default is 0, which keeps the optimal lengths.
func FavorDecoding(share float64) Option {
	return func(s *settings) {
		if share >= 0 && share <= 1 {
			s.allowance, s.allowanceErr = allowance(share*(1<<allowanceBits)), nil
		} else {
			s.allowanceErr = fmt.Errorf("huff: %w: the share to spend on decoding speed must be from 0 to 1; got %v", prefixcode.ErrOption, share)
		}
	}
}

// An allowance is the share by which a chunk may grow, in fixed point and rounded down.
type allowance int64

const allowanceBits = 32

// of returns the bytes that may be added to size.
func (a allowance) of(size int) int { return int(int64(a) * int64(size) >> allowanceBits) }

// favor changes a settled plan for one that decodes faster, if there is one whose
// chunk is at most spare bytes larger. It returns by how much the chunk has grown.
func (e *Encoder) favor(p *plan, spare int) (growth int) {
	if p.kind != codedChunk || spare <= 0 {
		return 0
	}
	before := p.header().chunkSize()
	if stored := (chunkHeader{size: p.size, payload: p.size}); stored.chunkSize() <= before+spare {
		p.store(p.size)
		return stored.chunkSize() - before
	}
	// The search knows neither the table nor the padding, so it may overshoot by a few bytes.
	optimal := p.lengths
	e.searcher.Search(&optimal, &p.counts, 8*spare)
	for e.searcher.Next(&p.lengths) {
		p.kind = codedChunk
		e.settle(p)
		growth = p.header().chunkSize() - before
		if growth <= spare {
			return growth
		}
	}
	if p.lengths != optimal {
		p.kind, p.lengths = codedChunk, optimal
		e.settle(p)
	}
	return 0
}

// favorPlanes shares a planes chunk's allowance among its settled planes, and returns its new header.
func (e *Encoder) favorPlanes(h chunkHeader, plans []plan) chunkHeader {
	// The chunk stays smaller than a stored one, and its header's varint may take one byte more.
	spare := min(e.allowance.of(h.chunkSize()), h.size-h.payload-1) - 1
	coded := 0
	for i := range plans {
		if plans[i].kind == codedChunk {
			coded++
		}
	}
	for i := range plans {
		if plans[i].kind == codedChunk {
			growth := e.favor(&plans[i], spare/coded)
			h.payload += growth
			spare -= growth
			coded--
		}
	}
	return h
}
