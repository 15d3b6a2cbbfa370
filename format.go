package prefixcode

import "slices"

// A Format is a file format whose rules a code must keep, for [For].
//
// Weight i is that of the format's symbol i. Where the format needs codewords
// that the weights do not call for, the lowest unused symbols get them, and the
// result is longer than the weights if those stop short.
type Format string

const (
	// Deflate is DEFLATE's literal/length code: 286 symbols, 15 bits, complete.
	// Symbol 256, the end of the block, always has a codeword.
	Deflate Format = "deflate"
	// DeflateDist is DEFLATE's distance code: 30 symbols, 15 bits, complete, two codewords at least.
	DeflateDist Format = "deflate-dist"
	// DeflatePrecode is DEFLATE's code for code lengths: 19 symbols, 7 bits, complete, two codewords at least.
	DeflatePrecode Format = "deflate-precode"
	// JPEG has 256 symbols and 16 bits, and leaves the all-ones codeword free.
	JPEG Format = "jpeg"
	// Brotli has up to 704 symbols and 15 bits, and is complete but for a lone
	// symbol. That gets length 1 to mark it, and takes no bits on the wire.
	// Up to 256 weights are filled up within the 256 literals.
	Brotli Format = "brotli"
	// WebP is lossless WebP. It is like [Brotli], with up to 2,328 symbols.
	WebP Format = "webp"
	// Zstd is Zstandard's literal code: 256 symbols, 11 bits, complete, two
	// codewords at least. Its codewords count up from the longest length.
	Zstd Format = "zstd"
	// Bzip2 has up to 258 symbols and 20 bits, is complete, and gives every
	// symbol a codeword. It has three at least, and is never filled up.
	Bzip2 Format = "bzip2"
)

// Formats returns every Format.
func Formats() []Format {
	return []Format{Deflate, DeflateDist, DeflatePrecode, JPEG, Brotli, WebP, Zstd, Bzip2}
}

// For keeps to the rules and the codeword order of a real format. [New] and
// [Lengths] give the best code that every common decoder reads: where that must be
// complete, the best complete one, which unused symbols may fill up. [FromLengths]
// and [FromCodewords] take all that the format's own text allows, such as
// DEFLATE's fixed codes.
func For(f Format) Option { return func(s *settings) { s.format = f } }

// JPEGLists returns the two lists of a JPEG DHT segment: BITS, the number of
// codewords of each length from 1 to 16, and HUFFVAL, the symbols in the order of
// their codewords. The code must keep the rules of [JPEG].
func (c *Code) JPEGLists() (bits [16]uint8, huffval []uint8, err error) {
	codewords := make([][]uint16, c.Len())
	for symbol := range codewords {
		codewords[symbol] = c.Codeword(symbol)
	}
	if _, err := FromCodewords(codewords, Radix(c.Radix()), For(JPEG)); err != nil {
		return bits, nil, err
	}
	for symbol, digits := range codewords {
		if digits != nil {
			bits[len(digits)-1]++
			huffval = append(huffval, uint8(symbol))
		}
	}
	slices.SortFunc(huffval, func(a, b uint8) int { return slices.Compare(codewords[a], codewords[b]) })
	return bits, huffval, nil
}
