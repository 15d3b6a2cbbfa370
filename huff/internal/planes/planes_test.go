package planes

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/guard"
)

func TestExponentGetsItsOwnPlane(t *testing.T) {
	planes := [][]byte{{0}, {0}}
	Split(planes, []byte{0xc0, 0xbf}, 1) // -1.5 as bf16
	if planes[0][0] != 0x81 || planes[1][0] != 127 {
		t.Errorf("got %x", planes)
	}
}

// Every buffer lies against a guard page, and the kernels must give the portable form's bytes.
func TestKernelsMatchPortable(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for _, stride := range []int{2, 3, 4, 8, 18} {
		for _, count := range []int{0, 1, 31, 32, 33, 64, 1000, 1024} {
			for rotation := range uint8(MaxRotation + 1) {
				atEnd := rotation%4 != 3
				src, back := guard.Bytes(t, stride*count, atEnd), guard.Bytes(t, stride*count, atEnd)
				_, _ = random.Read(src)
				var got, want [][]byte
				for range stride {
					got = append(got, guard.Bytes(t, count, atEnd))
					want = append(want, make([]byte, count))
				}
				Split(got, src, rotation)
				splitPortable(want, src, rotation, 0)
				Join(back, got, rotation)
				portable := make([]byte, len(src))
				joinPortable(portable, want, rotation, 0)
				if !slices.EqualFunc(got, want, bytes.Equal) || !bytes.Equal(back, src) || !bytes.Equal(portable, src) {
					t.Fatalf("stride %d, %d elements, rotation %d", stride, count, rotation)
				}
			}
		}
	}
}
