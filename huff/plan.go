package huff

import (
	"slices"

	"github.com/prefixcode/prefixcode/huff/internal/bitmaps"
)

// A plan says how some bytes, a chunk or one of its planes, are to be written.
// Encoder.solve makes it from the counts, and Encoder.settle gives it an exact size.
type plan struct {
	counts   [256]uint32
	lengths  bitmaps.Lengths
	kind     chunkType
	size     int // of the bytes
	floor    int // the payload is no smaller
	estimate int // of the payload

	payload   int // once settled, as is the table
	tableSize int
	table     [maxTableSize]byte
}

func (p *plan) header() chunkHeader {
	return chunkHeader{kind: p.kind, size: p.size, payload: p.payload}
}

func (p *plan) store(size int) {
	p.kind, p.size = storedChunk, size
	p.floor, p.estimate, p.payload = size, size, size
}

// forget takes out a byte that was counted. The code stays unless that frees a codeword.
func (e *Encoder) forget(p *plan, b byte) {
	p.counts[b]--
	p.size--
	if p.counts[b] == 0 {
		e.solve(p)
	}
}

// worthCoding is false for a saving under 0.1%, which is not worth decoding.
func (p *plan) worthCoding(payload int) bool { return payload < p.size-p.size/1024 }

func (e *Encoder) planBytes(p *plan, src []byte) {
	e.counter.Count(&p.counts, src)
	e.solve(p)
}

func (e *Encoder) solve(p *plan) {
	size, most := bitmaps.Total(&p.counts)
	p.store(int(size))
	if size < 2 {
		return
	}
	if most == size {
		p.kind = repeatChunk
		p.floor, p.estimate, p.payload = 1, 1, 1
		return
	}
	mustSolve(e.builder.Lengths(p.lengths[:], p.counts[:], bitmaps.MaxLen))
	bits, used := p.lengths.Cost(&p.counts)
	if p.worthCoding(bits / 8) {
		p.kind, p.floor = codedChunk, bits/8
		p.estimate = min(p.floor+12+used/4, p.size) // a table takes about two bits a codeword
	}
}

func (e *Encoder) settle(p *plan) {
	if p.kind == codedChunk {
		p.tableSize = len(appendTable(p.table[:0], &p.lengths, &e.builder))
		p.payload = p.tableSize + e.coder.Init(&p.lengths, &p.counts)
		e.ready = p
	}
	if p.kind == storedChunk || p.kind == codedChunk && !p.worthCoding(p.payload) {
		p.store(p.size)
	}
}

// appendPlanned appends src as a chunk, by a plan that is settled.
func (e *Encoder) appendPlanned(dst, src []byte, p *plan, more bool) []byte {
	h := p.header()
	h.more = more
	if p.kind != codedChunk {
		return append(h.append(dst), src[:p.payload]...)
	}
	if e.ready != p {
		e.coder.Init(&p.lengths, &p.counts)
		e.ready = p
	}
	dst = h.append(slices.Grow(dst, maxHeader+p.payload+bitmaps.Slack))
	end := len(dst) + p.payload
	dst = append(dst, p.table[:p.tableSize]...)
	e.coder.Encode(dst[len(dst):end+bitmaps.Slack], src)
	return dst[:end]
}
