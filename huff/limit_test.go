package huff_test

import (
	"bytes"
	"errors"
	"io"
	"runtime"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/huff"
)

func allocatedBy(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestBlockSizeIsKnownAndLimited(t *testing.T) {
	for _, data := range samples() {
		block, size := new(huff.Encoder).AppendBlock(nil, data), int64(len(data))
		if n, err := huff.DecodedLen(block); n != len(data) || err != nil {
			t.Fatalf("DecodedLen gives %d, %v for %d bytes", n, err, size)
		}
		if _, err := huff.DecodedLen(block[:len(block)-1]); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Fatalf("DecodedLen of a cut block: %v", err)
		}
		for _, d := range []*huff.Decoder{huff.NewDecoder(), huff.NewDecoder(huff.MaxSize(size))} {
			if out, err := d.AppendBlock([]byte("kept"), block); err != nil || string(out) != "kept"+string(data) {
				t.Fatalf("%d bytes within the limit: %v", size, err)
			}
		}
		want := huff.ErrTooLarge
		if size == 0 {
			want = prefixcode.ErrOption
		}
		if out, err := huff.NewDecoder(huff.MaxSize(size-1)).AppendBlock([]byte("kept"), block); !errors.Is(err, want) || string(out) != "kept" {
			t.Fatalf("%d bytes over the limit: %v", size, err)
		}
	}
}

func TestBlockIsAllocatedOnceOrNotAtAll(t *testing.T) {
	const size = 16 << 20
	block := new(huff.Encoder).AppendBlock(nil, make([]byte, size))
	for _, c := range []struct {
		limit int64
		most  uint64
		want  error
	}{
		{size, 2*size + 1<<20, nil}, // the race detector doubles it
		{size - 1, 1 << 20, huff.ErrTooLarge},
	} {
		var err error
		got := allocatedBy(func() { _, err = huff.NewDecoder(huff.MaxSize(c.limit)).AppendBlock(nil, block) })
		if got > c.most || !errors.Is(err, c.want) {
			t.Errorf("limit %d: allocated %d bytes, %v", c.limit, got, err)
		}
	}
}

func TestReaderLimitSpansStreamsUntilReset(t *testing.T) {
	data := skewed(1, 300<<10, 4)
	stream := compress(t, data, huff.ChunkSize(1024))
	both, joined := slices.Concat(data, data), slices.Concat(stream, stream)
	for _, limit := range []int{0, 1023, 1024, len(data), len(both) - 1, len(both)} {
		want := huff.ErrTooLarge
		if limit == len(both) {
			want = nil
		}
		r := huff.NewReader(nil, huff.MaxSize(int64(limit)), huff.Concurrency(3))
		for range 2 {
			resetErr := r.Reset(bytes.NewReader(joined))
			if out, err := io.ReadAll(r); resetErr != nil || !errors.Is(err, want) || !bytes.Equal(out, both[:limit&^1023]) {
				t.Errorf("limit %d: %d bytes, %v, %v", limit, len(out), resetErr, err)
			}
		}
	}
}

func TestDamagedSizeIsNotTooLarge(t *testing.T) {
	stream := compress(t, []byte("abc"))
	stream[6] = 100 // the first chunk's size
	if _, err := io.ReadAll(huff.NewReader(bytes.NewReader(stream), huff.MaxSize(3))); !errors.Is(err, huff.ErrCorrupt) {
		t.Error(err)
	}
}
