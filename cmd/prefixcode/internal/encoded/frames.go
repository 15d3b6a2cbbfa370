package encoded

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math/bits"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/codec"
)

const (
	binaryMagic = "\x89PFE"
	frameHeader = 8 // bytes: the count and the size
	maxPayload  = 16 << 20
)

// digitBits is how wide a digit is stored, in a radix above 2.
func (k *Key) digitBits() int { return bits.Len(uint(k.code.Radix() - 1)) }

func (k *Key) encodeFrames(w *bufio.Writer, t *tokenizer) error {
	appendPayload, err := k.payloads(t)
	if err != nil {
		return err
	}
	id := k.fingerprint(t.tokens)
	frame := append(append([]byte(binaryMagic), formatVersion), id[:]...)
	var checksum uint32
	for count := -1; count != 0; frame = frame[:0] {
		start := len(frame)
		frame, count, err = appendPayload(append(frame, make([]byte, frameHeader)...))
		if err != nil {
			return err
		}
		binary.LittleEndian.PutUint32(frame[start:], uint32(count))
		binary.LittleEndian.PutUint32(frame[start+4:], uint32(len(frame)-start-frameHeader))
		checksum = crc32.Update(checksum, castagnoli, frame)
		frame = binary.LittleEndian.AppendUint32(frame, checksum)
		if _, err := w.Write(frame); err != nil {
			return err
		}
	}
	return nil
}

// payloads returns a function that packs the next batch, as pack does.
func (k *Key) payloads(t *tokenizer) (func(dst []byte) ([]byte, int, error), error) {
	if t.scanner != nil || k.code.Radix() != 2 {
		return func(dst []byte) ([]byte, int, error) {
			symbols, err := t.next()
			if err != nil {
				return nil, 0, err
			}
			return k.pack(dst, symbols)
		}, nil
	}
	coder, err := byteCoder(k.code, t.tokens)
	return func(dst []byte) ([]byte, int, error) {
		data, readErr := t.nextBytes()
		dst, err := codec.Encode(coder, dst, data)
		if err != nil {
			_, err = t.translate(data, err) // names the byte
			return nil, 0, err
		}
		return dst, len(data), readErr
	}, err
}

// pack returns a payload and its count: of symbols for a binary code, and of digits for another.
func (k *Key) pack(dst []byte, symbols []int) (payload []byte, count int, err error) {
	if k.code.Radix() == 2 {
		payload, err = k.coder.Encode(dst, symbols)
		return payload, len(symbols), err
	}
	digits, err := k.coder.EncodeDigits(nil, symbols)
	width := k.digitBits()
	var pending uint32
	held := 0 // bits of pending
	for _, digit := range digits {
		pending = pending<<width | uint32(digit)
		held += width
		for ; held >= 8; held -= 8 {
			dst = append(dst, byte(pending>>(held-8)))
		}
	}
	if held > 0 {
		dst = append(dst, byte(pending<<(8-held)))
	}
	return dst, len(digits), err
}

func (k *Key) unpack(dst []int, payload []byte, count uint32) ([]int, error) {
	if k.code.Radix() == 2 {
		return k.coder.Decode(dst, payload, int(min(count, batchSymbols)))
	}
	width := k.digitBits()
	if count > 2*batchDigits || (int(count)*width+7)/8 != len(payload) {
		return nil, errors.New("its size does not fit its count")
	}
	digits := make([]uint16, count)
	var pending uint32
	held := 0 // bits of pending
	for i := range digits {
		for ; held < width; held += 8 {
			pending = pending<<8 | uint32(payload[0])
			payload = payload[1:]
		}
		held -= width
		digits[i] = uint16(pending >> held & (1<<width - 1))
	}
	return k.coder.DecodeDigits(dst, digits)
}

// A frameReader keeps the checksum and the offset of what it reads.
type frameReader struct {
	src      io.Reader
	buffer   bytes.Buffer // grows only as data comes, whatever a header claims
	checksum uint32
	offset   int64
}

func (r *frameReader) read(n uint32) ([]byte, error) {
	r.buffer.Reset()
	got, err := io.CopyN(&r.buffer, r.src, int64(n))
	r.offset += got
	if err == io.EOF { //nolint:errorlint // an error that wraps it is a failure
		return nil, fmt.Errorf("it is cut short or damaged: it ends at byte %d", r.offset)
	}
	return r.buffer.Bytes(), err
}

// frame returns a payload whose checksum has passed.
func (r *frameReader) frame() (payload []byte, count uint32, err error) {
	damaged := fmt.Errorf("it is damaged, in the frame at byte %d", r.offset)
	header, err := r.read(frameHeader)
	if err != nil {
		return nil, 0, err
	}
	count, size := binary.LittleEndian.Uint32(header), binary.LittleEndian.Uint32(header[4:])
	if size > maxPayload {
		return nil, 0, damaged
	}
	r.checksum = crc32.Update(r.checksum, castagnoli, header) // before the next read reuses the buffer
	payload, err = r.read(size + 4)
	if err != nil {
		return nil, 0, err
	}
	r.checksum = crc32.Update(r.checksum, castagnoli, payload[:size])
	if r.checksum != binary.LittleEndian.Uint32(payload[size:]) {
		return nil, 0, damaged
	}
	return payload[:size], count, nil
}

func (k *Key) decodeFrames(w *bufio.Writer, src *bufio.Reader) error {
	r := frameReader{src: src}
	header, err := r.read(uint32(len(binaryMagic) + 1 + len(fingerprint{})))
	if err != nil {
		return err
	}
	if version := header[len(binaryMagic)]; version != formatVersion {
		return errVersion(int(version))
	}
	k, tokens, err := k.readingFor(fingerprint(header[len(binaryMagic)+1:]))
	if err != nil {
		return err
	}
	r.checksum = crc32.Checksum(header, castagnoli)
	out := payloadWriter{key: k, tokens: tokens, w: w}
	if k.code.Radix() == 2 && likelyKind(tokens) == token.Bytes {
		out.ofBytes, err = byteCoder(k.code, tokens)
		if err != nil {
			return err
		}
	}
	for {
		start := r.offset
		payload, count, err := r.frame()
		if err != nil {
			return err
		}
		if err := out.write(payload, count, start); err != nil {
			return err
		}
		if count == 0 {
			return expectEnd(src)
		}
	}
}

// A payloadWriter writes the data that payloads stand for.
type payloadWriter struct {
	key     *Key
	tokens  []string
	ofBytes *codec.Coder // if the code is binary and the tokens are bytes
	w       *bufio.Writer
	symbols []int
	data    []byte
}

func (p *payloadWriter) write(payload []byte, count uint32, offset int64) (err error) {
	if p.ofBytes != nil {
		p.data, err = codec.Decode(p.ofBytes, p.data[:0], payload, int(min(count, batchSymbols)))
		if err == nil { // else the whole code decides, which may have more symbols, such as an end marker
			_, err = p.w.Write(p.data)
			return err
		}
	}
	p.symbols, err = p.key.unpack(p.symbols[:0], payload, count)
	if err != nil {
		return fmt.Errorf("the frame at byte %d is not valid: %w", offset, err)
	}
	for _, symbol := range p.symbols {
		if _, err := p.w.WriteString(p.tokens[symbol]); err != nil {
			return err
		}
	}
	return nil
}

func expectEnd(src *bufio.Reader) error {
	switch _, err := src.Peek(1); err {
	case nil:
		return errors.New("there is more after its end")
	case io.EOF:
		return nil
	default:
		return err
	}
}
