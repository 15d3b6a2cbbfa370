package codec

import (
	"slices"

	"github.com/prefixcode/prefixcode/internal/strictio"
)

// UntilEnd stands for a number of symbols, and means all that the data holds. It needs a
// code in which seven bits of padding cannot complete a codeword, such as HPACK's.
const UntilEnd = -1

// Decode appends count symbols, or all with [UntilEnd], to dst. Only padding may
// follow them in src. On an error it returns the symbols before the fault too.
// It may overwrite the spare capacity of dst.
func (c *Coder) Decode(dst []int, src []byte, count int) ([]int, error) {
	return Decode(c, dst, src, count)
}

// Decode is [Coder.Decode] for any [Symbol] type. It allocates nothing if dst has room.
// The code may have symbols that do not fit S, such as an end marker beside the
// bytes. One of them in the data is an [*Error] that matches [prefixcode.ErrOption].
func Decode[S Symbol](c *Coder, dst []S, src []byte, count int) ([]S, error) {
	if err := c.needBits(); err != nil {
		return dst, err
	}
	if count < 0 && c.needsCount {
		return dst, ErrNeedCount
	}
	if count > cap(dst)-len(dst) {
		dst = grow(c, dst, int64(count), 8*int64(len(src)))
	}
	room := dst[len(dst):cap(dst)]
	want := len(room)
	if count >= 0 {
		want = min(want, count)
	}
	n, bit := unpack(c.binary, room, want, src, 0, c.order)
	dst = dst[:len(dst)+n]
	if (n == count || count < 0) && c.onlyPadding(src, bit) {
		return dst, nil
	}
	r := c.reader(nil, int64(max(count, UntilEnd))-int64(n))
	r.buffer, r.at = src, bit
	return decodeRest(&r, dst)
}

// grow makes room for count symbols, or all if it is negative, but for no more than the bits can hold.
func grow[S Symbol](c *Coder, dst []S, count, bits int64) []S {
	most := bits / int64(c.binary.shortest)
	if count >= 0 {
		most = min(most, count)
	}
	return slices.Grow(dst, int(min(most, 1<<24)))
}

// decodeRest finishes what the tables or the room in dst did not allow, and names any fault.
func decodeRest[S Symbol](r *Reader, dst []S) ([]S, error) {
	for r.err == nil && r.left != 0 {
		if len(dst) < cap(dst) {
			n, _ := read(r, dst[len(dst):cap(dst)]) // the error stays in r
			dst = dst[:len(dst)+n]
			continue
		}
		var next [1]S // dst grows only for a symbol that is there
		if n, _ := read(r, next[:]); n > 0 {
			dst = grow(r.coder, append(dst, next[0]), r.left, 8*int64(len(r.buffer))-r.at)
		}
	}
	switch {
	case r.err != nil && !strictio.IsEnd(r.err):
		return dst, r.err
	case !r.atPadding():
		return dst, r.fault(ErrTrailing)
	}
	return dst, nil
}
