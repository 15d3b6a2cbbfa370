package huff

import (
	"bufio"
	"io"

	"github.com/prefixcode/prefixcode/internal/strictio"
)

// A source is a Reader's buffered input. If exact, it takes no byte that it was not asked for.
type source struct {
	buffer *bufio.Reader // of the source itself
	from   io.Reader
	err    error // the first, which stays even if it came with all the bytes wanted
	exact  bool
	wanted int // bytes that the call under way still lacks
}

func newSource() *source {
	return &source{buffer: bufio.NewReaderSize(nil, 512)} // small, so that payloads bypass it
}

func (s *source) reset(from io.Reader) {
	*s = source{buffer: s.buffer, from: from}
	s.buffer.Reset(s)
}

// peek returns the next n bytes and leaves them, or fewer and an error.
func (s *source) peek(n int) ([]byte, error) {
	s.wanted = n - s.buffer.Buffered()
	return s.buffer.Peek(n)
}

func (s *source) readFull(p []byte) error {
	s.wanted = len(p) - s.buffer.Buffered()
	_, err := io.ReadFull(s.buffer, p)
	return err
}

// Read serves the buffer.
func (s *source) Read(p []byte) (n int, err error) {
	if s.exact {
		p = p[:min(len(p), s.wanted)]
	}
	if s.err == nil {
		n, s.err = strictio.Read(s.from, p)
		s.wanted -= n
	}
	return n, s.err
}
