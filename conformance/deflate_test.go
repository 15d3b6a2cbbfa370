package conformance

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"hash/crc32"
	"io"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

// deflateBlock writes one dynamic block (RFC 1951, 3.2.7). Its matches are three
// bytes at a distance of one to four, which need no extra bits.
func deflateBlock(t *testing.T, data []byte, codeFor codeSource) []byte {
	const endOfBlock, threeBytes = 256, 257
	var literals, distances []int
	for at := 0; at < len(data); at++ {
		symbol := int(data[at])
		for distance := 1; distance <= min(at, 4) && at+3 <= len(data) && symbol != threeBytes; distance++ {
			if bytes.Equal(data[at-distance:][:3], data[at:][:3]) {
				symbol = threeBytes
				distances = append(distances, distance-1)
				at += 2
			}
		}
		literals = append(literals, symbol)
	}
	literalCode, distanceCode := codeFor(t, prefixcode.Deflate, 286, literals), codeFor(t, prefixcode.DeflateDist, 30, distances)
	lengths := slices.Concat(literalCode.Lengths(), distanceCode.Lengths())
	precode := codeFor(t, prefixcode.DeflatePrecode, 19, lengths)

	s := newStream(t, codec.Order(prefixcode.LSBFirst))
	s.field(1, 1)       // BFINAL
	s.field(2, 2)       // BTYPE is dynamic
	s.field(286-257, 5) // HLIT
	s.field(30-1, 5)    // HDIST
	s.field(19-4, 4)    // HCLEN
	for _, symbol := range []int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15} {
		s.field(precode.Length(symbol), 3)
	}
	s.symbols(precode, lengths...)
	for _, symbol := range append(literals, endOfBlock) {
		s.symbols(literalCode, symbol)
		if symbol == threeBytes {
			s.symbols(distanceCode, distances[0])
			distances = distances[1:]
		}
	}
	return s.finish()
}

// python reaches zlib through Python's binding.
func python(statement string) decoder {
	return program("python3", "-I", "-S", "-c", "import gzip, sys, zlib; "+statement)
}

var inflaters = map[string]decoder{
	"flate": reader(func(r io.Reader) io.Reader { return flate.NewReader(r) }),
	"zlib":  python("sys.stdout.buffer.write(zlib.decompress(sys.stdin.buffer.read(), -15))"),
}

func gzipMember(t *testing.T, data []byte, codeFor codeSource) []byte {
	member := append([]byte{0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255}, deflateBlock(t, data, codeFor)...)
	member = binary.LittleEndian.AppendUint32(member, crc32.ChecksumIEEE(data))
	return binary.LittleEndian.AppendUint32(member, uint32(len(data)))
}

func TestDeflate(t *testing.T) {
	all := append(samples(20_000, 256), nil, []byte("a"))
	expectRoundTrips(t, all, deflateBlock, map[string]decoder{"flate": inflaters["flate"]})
	expectRoundTrips(t, all, gzipMember, map[string]decoder{"gzip": program("gzip", "-dc")})

	// Python is slow to start, so zlib reads all the members in one run.
	var members, want []byte
	for i, data := range all {
		for _, source := range codeSources(i) {
			members = append(members, gzipMember(t, data, source)...)
			want = append(want, data...)
		}
	}
	got, err := python("sys.stdout.buffer.write(gzip.decompress(sys.stdin.buffer.read()))")(t, members)
	if err != nil || !bytes.Equal(got, want) {
		t.Errorf("zlib: got %d of %d bytes, and error %v", len(got), len(want), err)
	}
}

func legalCode(t *testing.T, format prefixcode.Format, lengths []int) *prefixcode.Code {
	t.Helper()
	code, err := prefixcode.FromLengths(lengths, prefixcode.For(format))
	must(t, err)
	return code
}

func expectInflated(t *testing.T, block []byte, want string) {
	for name, inflate := range inflaters {
		t.Run(name, func(t *testing.T) {
			if got, err := inflate(t, block); err != nil || string(got) != want {
				t.Errorf("got %q and error %v, want %q", got, err, want)
			}
		})
	}
}

// These are one distance code, none, and a literal code of symbol 256 alone.
func TestDeflateWithFewCodewords(t *testing.T) {
	unfilled := func(t *testing.T, format prefixcode.Format, alphabet int, symbols []int) *prefixcode.Code {
		if format == prefixcode.DeflatePrecode || format == prefixcode.Deflate && len(symbols) > 0 {
			return bestCode(t, format, alphabet, symbols)
		}
		lengths := make([]int, alphabet)
		if format == prefixcode.Deflate {
			lengths[256] = 1
		} else if len(symbols) > 0 {
			lengths[symbols[0]] = 1
		}
		return legalCode(t, format, lengths)
	}
	for _, data := range []string{"aaaa", "abc", ""} {
		expectInflated(t, deflateBlock(t, []byte(data), unfilled), data)
	}
}

func TestDeflateFixedCodes(t *testing.T) {
	run := func(count, length int) []int { return slices.Repeat([]int{length}, count) }
	literals := legalCode(t, prefixcode.Deflate, slices.Concat(run(144, 8), run(112, 9), run(24, 7), run(8, 8)))
	s := newStream(t, codec.Order(prefixcode.LSBFirst))
	s.field(1, 1) // BFINAL
	s.field(1, 2) // BTYPE is fixed
	s.symbols(literals, 'a', 0xff, 257)
	s.symbols(legalCode(t, prefixcode.DeflateDist, run(32, 5)), 1)
	s.symbols(literals, 256)
	expectInflated(t, s.finish(), "a\xffa\xffa")
}
