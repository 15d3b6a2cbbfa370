package huff

import (
	"fmt"
	"io"
	"slices"

	"github.com/prefixcode/prefixcode/huff/internal/bitmaps"
)

// A Decoder decompresses blocks. The zero value is ready. A Decoder serves one goroutine at a time.
type Decoder struct {
	coder   bitmaps.Decoder
	lengths bitmaps.Lengths
}

// AppendBlock appends the bytes of a block, exactly as [Encoder.AppendBlock] made
// it, to dst. On an error, which is an [*Error], it returns dst as it was.
//
// A block has no checksum. One that is cut or malformed gives an error, but other
// damage can give wrong bytes; a [Reader] finds that too. Five bytes of a block
// can stand for 128 KiB, so bound the size of untrusted blocks.
func (d *Decoder) AppendBlock(dst, block []byte) ([]byte, error) {
	out := dst
	for at := 0; ; {
		h, n, err := parseHeader(block[at:])
		end := at + n + h.payload
		switch {
		case err != nil:
		case end > len(block):
			err = io.ErrUnexpectedEOF
		case !h.more && end < len(block):
			at, err = end, errTrailing
		default:
			out, err = d.appendChunk(out, h, block[at+n:end])
		}
		if err != nil {
			return dst, &Error{err, int64(at)}
		}
		if at = end; !h.more {
			return out, nil
		}
	}
}

func (d *Decoder) appendChunk(dst []byte, h chunkHeader, payload []byte) ([]byte, error) {
	switch {
	case h.kind == 0 || h.kind == endChunk:
		return dst, corrupt("a chunk has no valid type")
	case h.kind > codedChunk:
		return dst, fmt.Errorf("%w, or damaged: chunk type %d", ErrUnsupported, h.kind)
	case h.kind == storedChunk && h.payload == h.size:
		return append(dst, payload...), nil
	case h.kind == repeatChunk && h.payload == 1 && h.size > 0:
		dst = slices.Grow(dst, h.size)
		out := dst[len(dst) : len(dst)+h.size]
		for filled := copy(out, payload); filled < len(out); {
			filled += copy(out[filled:], out[:filled])
		}
		return dst[:len(dst)+h.size], nil
	case h.kind == codedChunk && h.size <= 8*h.payload:
		dst = slices.Grow(dst, h.size)
		if err := d.decode(dst[len(dst):len(dst)+h.size], payload); err != nil {
			return dst, err
		}
		return dst[:len(dst)+h.size], nil
	}
	return dst, errPayload
}

func (d *Decoder) decode(out, payload []byte) error {
	tableSize, err := parseTable(&d.lengths, payload)
	if err == nil && !d.coder.Decode(out, payload[tableSize:], &d.lengths) {
		return errPayload
	}
	return err
}
