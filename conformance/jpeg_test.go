package conformance

import (
	"bytes"
	"image"
	"image/jpeg"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

// A jpegTable is a code and its DHT lists.
type jpegTable struct {
	code  *prefixcode.Code
	lists []byte
}

func tableFrom(codeFor codeSource) func(*testing.T, []int) jpegTable {
	return func(t *testing.T, symbols []int) jpegTable {
		code := codeFor(t, prefixcode.JPEG, 256, symbols)
		counts, values, err := code.JPEGLists()
		must(t, err)
		return jpegTable{code, append(counts[:], values...)}
	}
}

var ourTable = tableFrom(bestCode)

// flatTable gives symbols 0 to n−1 one length, with no help from the solver.
func flatTable(n, length int) func(*testing.T, []int) jpegTable {
	return func(t *testing.T, _ []int) jpegTable {
		code, err := prefixcode.FromLengths(slices.Repeat([]int{length}, n))
		must(t, err)
		lists := make([]byte, 16)
		lists[length-1] = byte(n)
		for symbol := range n {
			lists = append(lists, byte(symbol))
		}
		return jpegTable{code, lists}
	}
}

// jpegImage writes a row of grey blocks (ITU-T T.81, B.2 and F.1.2). Each takes
// eight bytes of data: one for the DC coefficient, and each other for a run of zeros and an AC one.
func jpegImage(t *testing.T, data []byte, dcTable, acTable func(*testing.T, []int) jpegTable) []byte {
	var dc, ac []int
	for block := range slices.Chunk(data, 8) {
		dc = append(dc, bits.Len8(block[0]%8))
		for _, b := range block[1:] {
			ac = append(ac, int(b%8)<<4|int(b/8%5+1))
		}
		ac = append(ac, 0)
	}
	dcCode, acCode := dcTable(t, dc), acTable(t, ac)
	s := newStream(t, codec.PadWithOnes())
	for i, size := range dc {
		s.symbols(dcCode.code, size)
		s.field(int(data[8*i])*i, size)
		for _, symbol := range ac[8*i:][:8] {
			s.symbols(acCode.code, symbol)
			s.field(i, symbol%16)
		}
	}
	const startOfImage, quantisation, frame, huffman, scan, endOfImage = 0xd8, 0xdb, 0xc0, 0xc4, 0xda, 0xd9
	segment := func(marker byte, body ...byte) []byte {
		return append([]byte{0xff, marker, byte((len(body) + 2) >> 8), byte(len(body) + 2)}, body...)
	}
	return slices.Concat([]byte{0xff, startOfImage},
		segment(quantisation, append([]byte{0}, bytes.Repeat([]byte{1}, 64)...)...),
		segment(frame, 8, 0, 8, byte(len(data)>>8), byte(len(data)), 1, 1, 0x11, 0),
		segment(huffman, slices.Concat([]byte{0x00}, dcCode.lists, []byte{0x10}, acCode.lists)...),
		segment(scan, 1, 1, 0, 0, 63, 0),
		bytes.ReplaceAll(s.finish(), []byte{0xff}, []byte{0xff, 0}), []byte{0xff, endOfImage})
}

// The same coefficients must give the same pixels under our tables and under flat ones.
func TestJPEG(t *testing.T) {
	for name, decode := range map[string]decoder{
		"image/jpeg": func(_ *testing.T, file []byte) ([]byte, error) {
			picture, err := jpeg.Decode(bytes.NewReader(file))
			if err != nil {
				return nil, err
			}
			return picture.(*image.Gray).Pix, nil
		},
		"djpeg": program("djpeg"),
	} {
		t.Run(name, func(t *testing.T) {
			for i, data := range samples(16_000, 256) {
				want, wantErr := decode(t, jpegImage(t, data, flatTable(4, 3), flatTable(128, 8)))
				for mix, source := range codeSources(i) {
					got, err := decode(t, jpegImage(t, data, ourTable, tableFrom(source)))
					if err != nil || wantErr != nil || !bytes.Equal(got, want) {
						t.Errorf("sample %d, mix %d: the pixels differ; errors %v and %v", i, mix, err, wantErr)
					}
				}
			}
		})
	}
}

// This is why the rule is needed, and shows that the test above can fail.
func TestLibjpegRefusesACompleteCode(t *testing.T) {
	_, err := program("djpeg")(t, jpegImage(t, samples(800, 256)[5], flatTable(4, 2), ourTable))
	if err == nil || !strings.Contains(err.Error(), "Huffman table") {
		t.Errorf("a code that uses the all-ones codeword gives %v", err)
	}
}
