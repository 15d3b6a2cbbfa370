package huff_test

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"testing"
	"testing/iotest"
	"time"

	"github.com/prefixcode/prefixcode/huff"
	"github.com/prefixcode/prefixcode/internal/strictio"
)

// A failingReader returns its error once, with the last of its data, and then claims to have ended.
type failingReader struct {
	data []byte
	err  error
}

func (f *failingReader) Read(p []byte) (n int, err error) {
	n = copy(p, f.data)
	f.data = f.data[n:]
	if len(f.data) == 0 {
		err, f.err = f.err, io.EOF
	}
	return n, err
}

// A fixedCount reads and writes nothing, and returns itself and no error.
type fixedCount int

func (n fixedCount) Read([]byte) (int, error)  { return int(n), nil }
func (n fixedCount) Write([]byte) (int, error) { return int(n), nil }

func TestOnlyEOFItselfEndsASource(t *testing.T) {
	data := append(make([]byte, 2980), skewed(1, 20, 2)...) // three frames in few bytes
	stream := compress(t, data, huff.ChunkSize(1024))
	for _, cause := range []error{io.EOF, io.ErrUnexpectedEOF, io.ErrClosedPipe} {
		failure := fmt.Errorf("the line dropped: %w", cause)
		if n, err := huff.NewWriter(io.Discard).ReadFrom(&failingReader{data, failure}); n != 3000 || !errors.Is(err, failure) {
			t.Errorf("ReadFrom gives %d, %v for %v", n, err, failure)
		}
		for size := range len(stream) + 1 {
			good, _ := decompress(stream[:size])
			var out bytes.Buffer
			r := huff.NewReader(&failingReader{stream[:size], failure})
			_, err := r.WriteTo(&out)
			_, again := r.Read(make([]byte, 1))
			if !errors.Is(err, failure) || !errors.Is(again, failure) || !bytes.Equal(out.Bytes(), good) {
				t.Fatalf("%v after %d bytes gives %d of %d bytes, %v, then %v", failure, size, out.Len(), len(good), err, again)
			}
		}
	}
}

func TestBrokenCountsGiveErrors(t *testing.T) {
	data := skewed(1, 9000, 2)
	stream := compress(t, data)
	for count, want := range map[fixedCount][2]error{
		0:       {io.ErrNoProgress, io.ErrShortWrite},
		-1:      {strictio.ErrCount, strictio.ErrCount},
		1 << 30: {strictio.ErrCount, strictio.ErrCount},
	} {
		_, readFrom := huff.NewWriter(io.Discard).ReadFrom(count)
		_, inHeader := io.ReadAll(huff.NewReader(count))
		_, inPayload := io.ReadAll(huff.NewReader(io.MultiReader(bytes.NewReader(stream[:100]), count)))
		if !errors.Is(readFrom, want[0]) || !errors.Is(inHeader, want[0]) || !errors.Is(inPayload, want[0]) {
			t.Errorf("reads of %d: %v, %v, %v", count, readFrom, inHeader, inPayload)
		}
		_, writeTo := huff.NewReader(bytes.NewReader(stream)).WriteTo(count)
		if closed := huff.NewWriter(count).Close(); !errors.Is(writeTo, want[1]) || !errors.Is(closed, want[1]) {
			t.Errorf("writes of %d: %v, %v", count, writeTo, closed)
		}
	}
}

func TestAClosedWriterIsAFailingDestination(t *testing.T) {
	inner := huff.NewWriter(io.Discard)
	if err := errors.Join(inner.Close(), inner.Close()); err != nil {
		t.Fatal(err)
	}
	outer := huff.NewWriter(inner)
	if first, flushed, closed := outer.Flush(), outer.Flush(), outer.Close(); first == nil || flushed == nil || closed == nil {
		t.Errorf("the error does not stay: %v, %v, %v", first, flushed, closed)
	}
}

func TestOneStreamLeavesWhatFollows(t *testing.T) {
	parts := [][]byte{nil, []byte("a"), skewed(1, 1<<20+1, 4), skewed(2, 256<<10, 4), nil}
	var file []byte
	for _, part := range parts {
		file = slices.Concat(file, compress(t, part), []byte("gap"))
	}
	for name, wrap := range map[string]func(io.Reader) io.Reader{
		"plain":    func(r io.Reader) io.Reader { return struct{ io.Reader }{r} },
		"buffered": func(r io.Reader) io.Reader { return bufio.NewReader(r) },
		"halves":   iotest.HalfReader,
		"early":    iotest.DataErrReader,
	} {
		for _, workers := range []int{1, 4} {
			src, r := wrap(bytes.NewReader(file)), huff.NewReader(nil, huff.Concurrency(workers))
			for i, part := range parts {
				resetErr := r.Reset(src)
				r.Multistream(false)
				out, readErr := io.ReadAll(r)
				more, moreErr := io.ReadAll(r)
				gap, gapErr := io.ReadAll(io.LimitReader(src, 3))
				if err := errors.Join(resetErr, readErr, moreErr, gapErr); err != nil || !bytes.Equal(out, part) || len(more) > 0 || string(gap) != "gap" {
					t.Fatalf("%s, %d workers, stream %d: %d bytes, then %q, %v", name, workers, i, len(out), gap, err)
				}
			}
			resetErr := r.Reset(bytes.NewReader(file))
			if _, err := io.ReadAll(r); resetErr != nil || !errors.Is(err, huff.ErrCorrupt) {
				t.Errorf("Reset does not restore Multistream: %v, %v", resetErr, err)
			}
		}
	}
}

func TestAllChunksBeforeDamageAreReturned(t *testing.T) {
	const good = 1<<20 + 64<<10
	data := skewed(1, 3<<20, 4)
	stream := compress(t, data)
	stream[len(compress(t, data[:good]))+100] ^= 1
	for _, workers := range []int{1, 4} {
		out, err := io.ReadAll(huff.NewReader(bytes.NewReader(stream), huff.Concurrency(workers)))
		if !errors.Is(err, huff.ErrCorrupt) || !bytes.Equal(out, data[:good]) {
			t.Errorf("%d workers: %d bytes, %v", workers, len(out), err)
		}
	}
}

func TestAbandonedStreamsLeaveNoGoroutines(t *testing.T) {
	before, data := runtime.NumGoroutine(), make([]byte, 4<<20)
	_, writeErr := huff.NewWriter(io.Discard, huff.Concurrency(8)).Write(data)
	_, readErr := huff.NewReader(bytes.NewReader(compress(t, data)), huff.Concurrency(8)).Read(data[:1])
	if err := errors.Join(writeErr, readErr); err != nil {
		t.Fatal(err)
	}
	for deadline := time.Now().Add(time.Minute); runtime.NumGoroutine() > before; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("%d goroutines are left", runtime.NumGoroutine()-before)
		}
	}
}

// After a failure, it takes the race detector to see a job that still reads the slice.
func TestWriteLetsGoOfItsSlice(t *testing.T) {
	const job = 256 << 10
	data := skewed(3, 13*job, 5)
	for _, workers := range []int{1, 2, 3} {
		for _, size := range []int{job, 6*job - 1, 6 * job, 11 * job, len(data)} {
			var stream bytes.Buffer
			for _, dst := range []io.Writer{&stream, fixedCount(0)} {
				w, lent := huff.NewWriter(dst, huff.Concurrency(workers)), bytes.Clone(data[:size])
				_, _ = w.Write(lent) // Close repeats its error
				clear(lent)
				if err := w.Close(); (err == nil) != (dst == &stream) {
					t.Fatalf("to a %T: got %v", dst, err)
				}
			}
			if out, err := decompress(stream.Bytes()); err != nil || !bytes.Equal(out, data[:size]) {
				t.Errorf("%d bytes on %d workers do not come back: %v", size, workers, err)
			}
		}
	}
}
