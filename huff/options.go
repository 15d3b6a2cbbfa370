package huff

import (
	"fmt"
	"math"
	"runtime"

	"github.com/prefixcode/prefixcode"
)

// An Option tunes a [Writer], a [Reader], an [Encoder] or a [Decoder]. Each ignores those that
// are not for it, so one list can serve all. An option that is out of range makes
// them fail with an error that matches [prefixcode.ErrOption], but for an Encoder, which ignores it.
type Option func(*settings)

type settings struct {
	workers, chunkSize int
	maxSize            int64
	stride             int // 2 or more, or one of the constants below
	strideErr          error
	allowance          allowance
	allowanceErr       error
}

const (
	noStride     = 0
	detectStride = -1
)

// Concurrency limits the goroutines that work at once. With 1, all work is done
// in the calling goroutine. The default is GOMAXPROCS, and 16 are the most used.
func Concurrency(n int) Option { return func(s *settings) { s.workers = n } }

// ChunkSize sets how many bytes a Writer codes with each table, from 1 KiB to
// 128 KiB. Smaller chunks follow changing data better, but are slower. The default is 64 KiB.
func ChunkSize(n int) Option { return func(s *settings) { s.chunkSize = n } }

// MaxSize limits the bytes that a Decoder makes of one block, or a Reader of all
// its input until the next Reset. More is refused with [ErrTooLarge] before it is
// allocated; a Reader first returns the chunks that fit whole. The default is no limit.
func MaxSize(n int64) Option { return func(s *settings) { s.maxSize = n } }

// Stride tells a Writer or an Encoder that the data is an array of n-byte elements,
// from 1 to 255, which may start anywhere. Each byte plane then gets a code of its own,
// and little-endian floats of 2, 4 or 8 bytes get one for their exponents.
// A chunk that this would not make smaller is written as without the option.
//
// The default is 1, which has no planes. Releases that lack this option refuse planes with [ErrUnsupported].
func Stride(n int) Option {
	return func(s *settings) {
		switch {
		case n < 1 || n > maxStride:
			s.strideErr = fmt.Errorf("huff: %w: the stride must be from 1 to %d; got %d", prefixcode.ErrOption, maxStride, n)
		case n == 1:
			s.stride, s.strideErr = noStride, nil
		default:
			s.stride, s.strideErr = n, nil
		}
	}
}

// DetectStride is like [Stride], but chooses among 1, 2, 4 and 8 for each chunk. Of the two, the last one given holds.
func DetectStride() Option {
	return func(s *settings) { s.stride, s.strideErr = detectStride, nil }
}

func applyOptions(opts []Option) settings {
	s := settings{workers: runtime.GOMAXPROCS(0), chunkSize: usualChunk, maxSize: math.MaxInt64}
	for _, opt := range opts {
		if opt != nil {
			opt(&s)
		}
	}
	return s
}

func newSettings(opts []Option) (settings, error) {
	s := applyOptions(opts)
	switch {
	case s.strideErr != nil:
		return settings{}, s.strideErr
	case s.allowanceErr != nil:
		return settings{}, s.allowanceErr
	case s.workers < 1:
		return settings{}, fmt.Errorf("huff: %w: the concurrency must be 1 or more; got %d", prefixcode.ErrOption, s.workers)
	case s.chunkSize < 1<<10 || s.chunkSize > maxChunk:
		return settings{}, fmt.Errorf("huff: %w: the chunk size must be from 1024 to %d; got %d", prefixcode.ErrOption, maxChunk, s.chunkSize)
	case s.maxSize < 0:
		return settings{}, fmt.Errorf("huff: %w: the size limit must be 0 or more; got %d", prefixcode.ErrOption, s.maxSize)
	}
	s.workers = min(s.workers, maxWorkers)
	return s, nil
}
