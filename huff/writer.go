package huff

import (
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"github.com/prefixcode/prefixcode/internal/strictio"
)

var errClosed = errors.New("huff: use of a closed Writer or Reader")

// A Writer compresses a stream. Call [Writer.Close] when done. The destination
// is written only during the Writer's own methods, and its first error stays.
type Writer struct {
	settings
	optionErr error
	pipeline  pipeline

	dst      io.Writer
	err      error
	filling  *job
	frames   uint32
	summary  summary
	begun    bool // the magic number has been written
	midBlock bool // the last chunk said that more follows
	closed   bool // err cannot tell, as the destination may be a closed Writer
}

// NewWriter returns a Writer that compresses to w.
func NewWriter(w io.Writer, opts ...Option) *Writer {
	s, err := newSettings(opts)
	return &Writer{settings: s, optionErr: err, pipeline: newPipeline(s.workers), dst: w, err: err}
}

// Reset drops what has not been written, and starts a new stream to dst with the same options and buffers.
func (w *Writer) Reset(dst io.Writer) {
	if w.workers == 0 && w.optionErr == nil {
		*w = *NewWriter(nil)
	}
	w.pipeline.drain()
	w.pipeline.recycle(w.filling)
	*w = Writer{settings: w.settings, optionErr: w.optionErr, pipeline: w.pipeline, dst: dst, err: w.optionErr}
}

// Write compresses p. The result may be held back until Flush or Close.
func (w *Writer) Write(p []byte) (n int, err error) {
	for n < len(p) && w.usable() {
		n += w.take(p[n:])
	}
	if w.err != nil {
		w.pipeline.drain() // no job may read p once Write has returned
	}
	return n, w.err
}

// take passes the start of p to a job, and returns its size. The job reads p in
// place if enough follows to push it out of the pipeline before Write returns.
func (w *Writer) take(p []byte) int {
	room := w.room(len(p))
	if size := w.jobSize(); len(w.filling.in) == 0 && len(p) >= size*w.pipeline.depth() {
		w.submit(p[:size], false)
		return size
	}
	copied := copy(room, p)
	w.filled(copied)
	return copied
}

// ReadFrom compresses all of r, straight into its own buffers. Only [io.EOF] itself
// ends r. Any other error of r is returned, and leaves the Writer usable, with the bytes read so far.
func (w *Writer) ReadFrom(r io.Reader) (total int64, err error) {
	for w.usable() {
		n, err := strictio.Read(r, w.room(usualChunk))
		total += int64(n)
		w.filled(n)
		if strictio.IsEnd(err) {
			break
		}
		if err != nil {
			return total, err
		}
	}
	return total, w.err
}

func (w *Writer) usable() bool {
	if w.dst == nil && w.err == nil {
		w.err = errors.New("huff: the Writer has no destination")
	}
	return w.err == nil
}

func (w *Writer) jobSize() int { return jobBytes / w.chunkSize * w.chunkSize }

// room returns space for more input, with the wanted size if the job has that left.
func (w *Writer) room(wanted int) []byte {
	if w.filling == nil {
		w.filling = w.pipeline.newJob()
	}
	in := slices.Grow(w.filling.in, min(wanted, w.jobSize()-len(w.filling.in)))
	w.filling.in = in
	return in[len(in):min(cap(in), w.jobSize())]
}

func (w *Writer) filled(n int) {
	w.filling.in = w.filling.in[:len(w.filling.in)+n]
	if len(w.filling.in) == w.jobSize() {
		w.submit(w.filling.in, false)
	}
}

// submit starts the job being filled on plain, which may be empty if it ends a block.
func (w *Writer) submit(plain []byte, endsBlock bool) {
	j, chunkSize, stride, allowance := w.filling, w.chunkSize, w.stride, w.allowance
	j.plain = plain
	j.first = w.frames
	j.ends = endsBlock
	w.filling = nil
	w.midBlock = !endsBlock
	w.frames += uint32(max(1, (len(plain)+chunkSize-1)/chunkSize))
	w.pipeline.start(j, endsBlock, func(j *job, w *worker) {
		w.stride, w.allowance = stride, allowance
		j.encode(&w.Encoder, chunkSize)
	})
	for w.pipeline.full() || endsBlock && len(w.pipeline.started) > 0 {
		w.writeJob(w.pipeline.oldest())
	}
}

func (j *job) encode(e *Encoder, chunkSize int) {
	j.out = slices.Grow(j.out, len(j.plain)+len(j.plain)/64+256)
	for rest, number := j.plain, j.first; number == j.first || len(rest) > 0; number++ {
		start, size := len(j.out), min(chunkSize, len(rest))
		j.out = e.appendChunk(j.out, rest[:size], size < len(rest) || !j.ends)
		j.out = binary.LittleEndian.AppendUint32(j.out, frameChecksum(number, j.out[start:]))
		rest = rest[size:]
	}
}

func (w *Writer) writeJob(j *job) {
	for frames := j.out; len(frames) > 0; {
		h, n, _ := parseHeader(frames) // our own
		w.summary.add(h.size, frames[n+h.payload:][:checksumSize])
		frames = frames[n+h.payload+checksumSize:]
	}
	w.write(j.out)
	w.pipeline.recycle(j)
}

func (w *Writer) write(p []byte) {
	if !w.begun {
		w.begun = true
		w.write(append([]byte(magic), formatVersion))
	}
	if len(p) > 0 && w.usable() {
		_, w.err = strictio.Write(w.dst, p)
	}
}

// Flush writes out all input so far, so that a Reader can return it without waiting for more.
func (w *Writer) Flush() error {
	if w.closed {
		return nil
	}
	if w.usable() && (w.midBlock || w.filling != nil && len(w.filling.in) > 0) {
		w.room(0)
		w.submit(w.filling.in, true)
	}
	w.write(nil)
	return w.err
}

// Close flushes and ends the stream. It does not close the destination.
func (w *Writer) Close() error {
	if err := w.Flush(); err != nil || w.closed {
		return err
	}
	end := w.summary.append(chunkHeader{kind: endChunk, payload: summarySize}.append(nil))
	w.write(binary.LittleEndian.AppendUint32(end, frameChecksum(w.frames, end)))
	if w.err != nil {
		return w.err
	}
	w.closed, w.err = true, errClosed
	return nil
}
