package codec

import "io"

// EncodeDigits appends the digits of the symbols' codewords to dst. On an error it returns dst as it was.
func (c *Coder) EncodeDigits(dst []uint16, symbols []int) ([]uint16, error) {
	out := dst
	for i, symbol := range symbols {
		if c.code.Length(symbol) == 0 {
			return dst, errNoCodeword(symbol, int64(i))
		}
		out = c.code.AppendCodeword(out, symbol)
	}
	return out, nil
}

// DecodeDigits appends the symbols that the digits spell to dst. On an error it
// returns the symbols before the fault too.
func (c *Coder) DecodeDigits(dst []int, digits []uint16) ([]int, error) {
	d := digitDecoder{trie: &c.trie}
	for _, digit := range digits {
		symbol, err := d.next(digit)
		if err != nil {
			return dst, err
		}
		if symbol != unfinished {
			dst = append(dst, symbol)
		}
	}
	return dst, d.end()
}

// A digitDecoder takes digits one at a time, and knows their offsets.
type digitDecoder struct {
	trie   *trie
	walk   walk
	offset int64
}

func (d *digitDecoder) next(digit uint16) (symbol int, err error) {
	if int64(digit) >= d.trie.radix {
		return 0, &Error{ErrDigit, d.offset, "digit"}
	}
	symbol = d.trie.step(&d.walk, digit)
	if symbol == unassigned {
		return 0, d.inCodeword(ErrUnassigned)
	}
	d.offset++
	return symbol, nil
}

// end returns an error if the digits stop inside a codeword.
func (d *digitDecoder) end() error {
	if d.walk.depth > 0 {
		return d.inCodeword(io.ErrUnexpectedEOF)
	}
	return nil
}

func (d *digitDecoder) inCodeword(cause error) error {
	return &Error{cause, d.offset - int64(d.walk.depth), "digit"}
}
