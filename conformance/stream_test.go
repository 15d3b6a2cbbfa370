package conformance

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

// A stream collects bits. Any error fails the test.
type stream struct {
	t      *testing.T
	bytes  bytes.Buffer
	writer *codec.Writer
	coders map[*prefixcode.Code]*codec.Coder
}

func newStream(t *testing.T, opts ...codec.Option) *stream {
	s := &stream{t: t, coders: make(map[*prefixcode.Code]*codec.Coder)}
	coder, err := codec.New(new(prefixcode.Code), opts...)
	must(s.t, err)
	s.writer = coder.NewWriter(&s.bytes)
	return s
}

// field writes the low bits of a number.
func (s *stream) field(value, width int) { must(s.t, s.writer.WriteBits(uint64(value), width)) }

func (s *stream) symbols(code *prefixcode.Code, symbols ...int) {
	if s.coders[code] == nil {
		coder, err := codec.New(code)
		must(s.t, err)
		s.coders[code] = coder
	}
	s.writer.Use(s.coders[code])
	must(s.t, s.writer.Write(symbols...))
}

// nibbles writes lengths in the code that gives each of 0 to 15 four bits.
func (s *stream) nibbles(lengths []int) {
	flat, err := prefixcode.FromLengths(slices.Repeat([]int{4}, 16))
	must(s.t, err)
	s.symbols(flat, lengths...)
}

func (s *stream) finish() []byte {
	must(s.t, s.writer.Close())
	return s.bytes.Bytes()
}

func symbolsOf(data []byte) (symbols []int) {
	for _, b := range data {
		symbols = append(symbols, int(b))
	}
	return symbols
}

// samples returns data of one value, of two, and of many that are ever less even. All are below limit.
func samples(size, limit int) [][]byte {
	all := [][]byte{bytes.Repeat([]byte{0}, size), bytes.Repeat([]byte{9}, size), bytes.Repeat([]byte{3, 5}, size/2)}
	random := rand.New(rand.NewPCG(1, 2))
	for _, scale := range []float64{1, 1.5, 3, 10, 40} {
		data := make([]byte, size)
		for i := range data {
			data[i] = byte(int(scale*random.ExpFloat64()) * 7 % limit)
		}
		all = append(all, data)
	}
	return all
}

type decoder func(t *testing.T, stream []byte) ([]byte, error)

func reader(open func(io.Reader) io.Reader) decoder {
	return func(_ *testing.T, stream []byte) ([]byte, error) { return io.ReadAll(open(bytes.NewReader(stream))) }
}

func program(name string, args ...string) decoder {
	return func(t *testing.T, stream []byte) ([]byte, error) { return testtool.Run(t, stream, name, args...) }
}

// expectRoundTrips encodes each sample with its best code, and then under random mixes of constraints.
func expectRoundTrips(t *testing.T, all [][]byte, encode func(*testing.T, []byte, codeSource) []byte, decoders map[string]decoder) {
	for i, data := range all {
		for mix, source := range codeSources(i) {
			stream := encode(t, data, source)
			for name, decode := range decoders {
				t.Run(fmt.Sprint(name, "/", i, "/", mix), func(t *testing.T) {
					if got, err := decode(t, stream); err != nil || !bytes.Equal(got, data) {
						t.Errorf("got %d of %d bytes, and error %v", len(got), len(data), err)
					}
				})
			}
		}
	}
}
