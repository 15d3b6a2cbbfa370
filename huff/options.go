package huff

import (
	"fmt"
	"math"
	"runtime"

	"github.com/prefixcode/prefixcode"
)

// An Option tunes a [Writer], a [Reader] or a [Decoder]. Each ignores those that
// are not for it, so one list can serve all. An option that is out of range makes
// them fail with an error that matches [prefixcode.ErrOption].
type Option func(*settings)

type settings struct {
	workers, chunkSize int
	maxSize            int64
}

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

func newSettings(opts []Option) (settings, error) {
	s := settings{workers: runtime.GOMAXPROCS(0), chunkSize: usualChunk, maxSize: math.MaxInt64}
	for _, opt := range opts {
		if opt != nil {
			opt(&s)
		}
	}
	switch {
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
