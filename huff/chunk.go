package huff

import (
	"encoding/binary"
	"fmt"
	"io"
)

// maxChunk is the most bytes that one chunk decodes to, or holds.
const maxChunk = 128 << 10

// A chunkType says how a chunk's payload is to be read. docs/formats.md specifies each.
type chunkType byte

const (
	endChunk chunkType = iota + 1 // of a stream
	storedChunk
	repeatChunk
	codedChunk
	planesChunk

	moreFlag = 0x80 // another chunk of the same block follows
)

// A chunkHeader is a type byte and two varints.
type chunkHeader struct {
	kind          chunkType
	more          bool
	size, payload int // in bytes, decoded and as stored
}

const maxHeader = 1 + 3 + 3

func (h chunkHeader) append(dst []byte) []byte {
	first := byte(h.kind)
	if h.more {
		first |= moreFlag
	}
	dst = append(dst, first)
	dst = binary.AppendUvarint(dst, uint64(h.size))
	return binary.AppendUvarint(dst, uint64(h.payload))
}

// chunkSize returns the bytes that the header and the payload take.
func (h chunkHeader) chunkSize() int {
	var room [maxHeader]byte
	return len(h.append(room[:0])) + h.payload
}

// checkData returns an error unless h can head a chunk of data.
func (h chunkHeader) checkData() error {
	switch {
	case h.kind == storedChunk && h.payload == h.size,
		h.kind == repeatChunk && h.payload == 1 && h.size > 0,
		h.kind == codedChunk && h.size <= 8*h.payload,
		h.kind == planesChunk && h.payload > layoutSize:
		return nil
	case h.kind == 0 || h.kind == endChunk:
		return corrupt("a chunk has no valid type")
	case h.kind > planesChunk:
		return fmt.Errorf("%w, or damaged: chunk type %d", ErrUnsupported, h.kind)
	}
	return errPayload
}

// parseHeader returns the header at the start of src and its size, or io.ErrUnexpectedEOF if src ends inside it.
func parseHeader(src []byte) (h chunkHeader, n int, err error) {
	if len(src) == 0 {
		return h, 0, io.ErrUnexpectedEOF
	}
	h.kind = chunkType(src[0] &^ moreFlag)
	h.more = src[0]&moreFlag != 0
	n = 1
	for _, field := range []*int{&h.size, &h.payload} {
		value, width := binary.Uvarint(src[n:min(n+3, len(src))])
		switch {
		case width == 0 && len(src) < n+3:
			return h, 0, io.ErrUnexpectedEOF
		case width == 0 || value > maxChunk:
			return h, 0, errChunkSize
		}
		*field = int(value)
		n += width
	}
	return h, n, nil
}
