package huff

import (
	"io"
	"math"
	"slices"

	"github.com/prefixcode/prefixcode/huff/internal/bitmaps"
)

// A Decoder decompresses blocks. The zero value is ready. A Decoder serves one goroutine at a time.
type Decoder struct {
	coder  bitmaps.Decoder
	code   bitmaps.Code
	buffer planeBuffer

	limited   bool // by maxSize
	maxSize   int64
	optionErr error
}

// NewDecoder returns a Decoder with options, of which [MaxSize] applies.
func NewDecoder(opts ...Option) *Decoder {
	s, err := newSettings(opts)
	return &Decoder{limited: true, maxSize: s.maxSize, optionErr: err}
}

// AppendBlock appends the bytes of a block, exactly as [Encoder.AppendBlock] made
// it, to dst, which grows at most once. A fault in the block is an [*Error]. On an
// error it returns dst as it was, but may have overwritten its spare capacity,
// which must not overlap the block.
//
// A block has no checksum. One that is cut or malformed gives an error, but other
// damage can give wrong bytes; a [Reader] finds that too. Five bytes of a block
// can stand for 128 KiB, so set [MaxSize] for untrusted blocks.
func (d *Decoder) AppendBlock(dst, block []byte) ([]byte, error) {
	if d.optionErr != nil {
		return dst, d.optionErr
	}
	limit := math.MaxInt - len(dst)
	if d.limited {
		limit = int(min(int64(limit), d.maxSize))
	}
	size, err := measure(block, limit)
	if err != nil {
		return dst, err
	}
	out := slices.Grow(dst, size)
	for at := 0; at < len(block); {
		h, n, _ := parseHeader(block[at:]) // measure has checked it
		out, err = d.appendChunk(out, h, block[at+n:][:h.payload])
		if err != nil {
			return dst, &Error{err, int64(at)}
		}
		at += n + h.payload
	}
	return out, nil
}

// DecodedLen returns the number of bytes that a block decodes to. It reads only
// the chunks' headers, so a block that passes may still fail to decode. Its error is an [*Error].
func DecodedLen(block []byte) (int, error) { return measure(block, math.MaxInt) }

// measure checks the headers of a block, and adds up their sizes as far as the limit.
func measure(block []byte, limit int) (size int, err error) {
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
			err = h.checkData()
		}
		if err == nil && h.size > limit-size {
			err = tooLarge(int64(limit))
		}
		if err != nil {
			return 0, &Error{err, int64(at)}
		}
		size += h.size
		if !h.more {
			return size, nil
		}
		at = end
	}
}

// appendChunk takes a header that has passed checkData, and a dst with room for the chunk.
func (d *Decoder) appendChunk(dst []byte, h chunkHeader, payload []byte) ([]byte, error) {
	out := dst[len(dst) : len(dst)+h.size]
	switch h.kind {
	case storedChunk:
		copy(out, payload)
	case repeatChunk:
		for filled := copy(out, payload); filled < len(out); {
			filled += copy(out[filled:], out[:filled])
		}
	case planesChunk:
		if err := d.decodePlanes(out, payload); err != nil {
			return dst, err
		}
	default:
		if err := d.decode(out, payload); err != nil {
			return dst, err
		}
	}
	return dst[:len(dst)+h.size], nil
}

func (d *Decoder) decode(out, payload []byte) error {
	tableSize, err := parseTable(&d.code, payload)
	if err == nil && !d.coder.Decode(out, payload[tableSize:], &d.code) {
		return errPayload
	}
	return err
}
