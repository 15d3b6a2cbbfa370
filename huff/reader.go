package huff

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/prefixcode/prefixcode/internal/strictio"
)

// A Reader decompresses a stream, or several that were joined end to end. It
// returns no byte before its checksum has passed. Faults in the data, a cut
// included, are reported as an [*Error], after all the chunks that precede them.
// So are the source's own errors, but as they are: only [io.EOF] itself ends the input.
// The first error stays until [Reader.Reset].
//
// The source is read only during the Reader's own methods. It is read ahead by a
// few megabytes, but not while data that the Writer flushed is still to be returned.
type Reader struct {
	maxSize   int64
	optionErr error
	pipeline  pipeline

	src     *source
	err     error // to return once the jobs are done
	current *job  // which holds unread
	unread  []byte
	offset  int64
	size    int64 // that the frames read so far decode to
	frames  uint32
	summary summary
	inside  bool // a stream has begun and not ended
	flushed bool // the last frame read ends a block
}

// NewReader returns a Reader that decompresses r. It reads nothing yet.
func NewReader(r io.Reader, opts ...Option) *Reader {
	s, err := newSettings(opts)
	reader := &Reader{maxSize: s.maxSize, optionErr: err, pipeline: newPipeline(s.workers)}
	reader.reset(r)
	return reader
}

// Reset starts to read from src with the same options and buffers. As it reads
// nothing yet, its only error is that of an option that is out of range.
func (r *Reader) Reset(src io.Reader) error {
	if r.src == nil {
		*r = *NewReader(nil)
	}
	r.reset(src)
	return r.optionErr
}

func (r *Reader) reset(src io.Reader) {
	r.pipeline.drain()
	r.pipeline.recycle(r.current)
	if r.src == nil {
		r.src = newSource()
	}
	*r = Reader{maxSize: r.maxSize, optionErr: r.optionErr, pipeline: r.pipeline, src: r.src, err: r.optionErr}
	r.src.reset(src)
	if src == nil && r.err == nil {
		r.err = errNoSource
	}
}

var errNoSource = errors.New("huff: the Reader has no source")

// Multistream sets whether the Reader goes on into a stream that follows the first,
// as it does by default and after each Reset. Call it before reading.
//
// With false, the Reader returns [io.EOF] at the end of one stream, and has then
// taken exactly that stream from the source, whatever its type. To read another,
// call Reset and Multistream again. An empty source is a cut stream, so look
// first whether one follows, as [bufio.Reader.Peek] can.
func (r *Reader) Multistream(ok bool) {
	if r.src != nil {
		r.src.exact = !ok
	}
}

// Close stops the Reader. It does not close the source.
func (r *Reader) Close() error {
	r.pipeline.drain()
	r.unread, r.err = nil, errClosed
	return nil
}

// Read decompresses into p.
func (r *Reader) Read(p []byte) (int, error) {
	if len(p) > 0 && !r.fill() {
		return 0, r.err
	}
	n := copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

// WriteTo decompresses the rest to w, with one copy less than Read.
func (r *Reader) WriteTo(w io.Writer) (total int64, err error) {
	for r.fill() {
		n, err := strictio.Write(w, r.unread)
		total += int64(n)
		r.unread = r.unread[n:]
		if err != nil {
			return total, err
		}
	}
	if strictio.IsEnd(r.err) {
		return total, nil
	}
	return total, r.err
}

// fill reports whether there are unread bytes, and sets r.err if not.
func (r *Reader) fill() bool {
	if r.src == nil {
		r.err = errNoSource
	}
	for len(r.unread) == 0 {
		r.pipeline.recycle(r.current)
		r.current = nil
		for r.err == nil && !r.pipeline.full() && (!r.flushed || len(r.pipeline.started) == 0) {
			r.startJob()
		}
		if len(r.pipeline.started) == 0 {
			return false
		}
		r.current = r.pipeline.oldest()
		r.unread = r.current.out
		if r.current.err != nil {
			r.err = r.current.err
			r.pipeline.drain()
		}
	}
	return true
}

// startJob reads frames until it has a batch, a block ends or the source fails.
func (r *Reader) startJob() {
	j := r.pipeline.newJob()
	r.flushed = false
	if !r.inside {
		r.err = r.readStreamHeader()
	}
	j.first = r.frames
	j.offset = r.offset
	j.size = 0
	for r.err == nil && !r.flushed && max(j.size, len(j.in)) < jobBytes {
		var h chunkHeader
		h, r.err = r.readFrame(j)
		r.flushed = !h.more || !r.inside
	}
	r.pipeline.start(j, r.flushed || r.err != nil, (*job).decode)
}

func (r *Reader) readStreamHeader() error {
	if r.src.exact && r.offset > 0 {
		return io.EOF
	}
	header, err := r.src.peek(len(magic) + 1)
	known := min(len(header), len(magic))
	switch foreign := string(header[:known]) != magic[:known]; {
	case foreign && r.offset > 0:
		return &Error{errTrailing, r.offset}
	case foreign:
		return &Error{ErrHeader, 0}
	case len(header) == 0 && r.offset > 0:
		return err
	case err != nil:
		return r.failure(err)
	case header[len(magic)] != formatVersion:
		return &Error{fmt.Errorf("%w: format %d", ErrUnsupported, header[len(magic)]), r.offset}
	}
	n, err := r.src.buffer.Discard(len(header))
	r.inside = true
	r.frames = 0
	r.summary = summary{}
	r.offset += int64(n)
	return err
}

// failure gives the place of a cut, and passes the source's own errors on.
func (r *Reader) failure(err error) error {
	if err == io.EOF || err == io.ErrUnexpectedEOF { //nolint:errorlint // one that wraps them is the source's own
		return &Error{io.ErrUnexpectedEOF, r.offset}
	}
	return err
}

// readFrame appends the next frame to the job's input, unless it ends the stream.
func (r *Reader) readFrame(j *job) (chunkHeader, error) {
	start, err := r.src.peek(maxHeader) // no frame is shorter
	if err != nil {
		return chunkHeader{}, r.failure(err)
	}
	h, n, err := parseHeader(start)
	if err != nil {
		return h, &Error{err, r.offset}
	}
	size := n + h.payload + checksumSize
	j.in = slices.Grow(j.in, size)
	if h.more {
		j.in = slices.Grow(j.in, jobBytes-min(len(j.in), jobBytes))
	}
	frame := j.in[len(j.in) : len(j.in)+size]
	if err := r.src.readFull(frame); err != nil {
		return h, r.failure(err)
	}
	switch {
	case h.kind == endChunk:
		if !checksumHolds(r.frames, frame) || h.more || h.size != 0 || !bytes.Equal(frame[n:n+h.payload], r.summary.append(nil)) {
			return h, &Error{errChecksum, r.offset}
		}
		r.inside = false
	case int64(h.size) > r.maxSize-r.size:
		if !checksumHolds(r.frames, frame) { // then the size is not to be believed
			return h, &Error{errChecksum, r.offset}
		}
		return h, &Error{tooLarge(r.maxSize), r.offset}
	default:
		j.in = j.in[:len(j.in)+size]
		j.size += h.size
		r.size += int64(h.size)
		r.summary.add(h.size, frame[n+h.payload:])
	}
	r.frames++
	r.offset += int64(size)
	return h, nil
}

func checksumHolds(number uint32, frame []byte) bool {
	chunk := frame[:len(frame)-checksumSize]
	return frameChecksum(number, chunk) == binary.LittleEndian.Uint32(frame[len(chunk):])
}

func (j *job) decode(w *worker) {
	j.out = slices.Grow(j.out, j.size)
	for at, number := 0, j.first; at < len(j.in); number++ {
		h, n, _ := parseHeader(j.in[at:]) // readFrame has checked it
		frame := j.in[at : at+n+h.payload+checksumSize]
		err := errChecksum
		if checksumHolds(number, frame) {
			err = h.checkData()
		}
		if err == nil {
			j.out, err = w.Decoder.appendChunk(j.out, h, frame[n:n+h.payload])
		}
		if err != nil {
			j.err = &Error{err, j.offset + int64(at)}
			return
		}
		at += len(frame)
	}
}
