package codec

import (
	"slices"
)

// Encode appends the symbols' codewords to dst, packed and padded to a whole
// byte. The code must be binary. On an error it returns dst as it was. It
// may overwrite the spare capacity of dst, also past the result and on an error.
func (c *Coder) Encode(dst []byte, symbols []int) ([]byte, error) { return Encode(c, dst, symbols) }

// Encode is [Coder.Encode] for any [Symbol] type, such as the bytes of
// a record. It allocates nothing if dst has room.
func Encode[S Symbol](c *Coder, dst []byte, symbols []S) ([]byte, error) {
	if err := c.needBits(); err != nil {
		return dst, err
	}
	p := packer{bytes: dst}
	if least := len(symbols) / 8 * min(c.binary.shortest, 8); least > cap(dst)-len(dst) {
		p.bytes = slices.Grow(dst, min(len(symbols), 2*least)+8)
	}
	if n := pack(&p, c.binary, symbols); n < len(symbols) {
		return dst, errNoCodeword(int(symbols[n]), int64(n))
	}
	p.pad(c.pad)
	inOrder(p.bytes[len(dst):], c.order)
	return p.bytes, nil
}
