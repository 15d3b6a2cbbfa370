package codebook

import (
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// solveForFormat solves in the format's own order of symbols, which decides the
// codewords. Symbols that only the format calls for become rows at the end.
func (b *Codebook) solveForFormat(opts []prefixcode.Option) (err error) {
	t := *b.Table
	placement, err := Place(&t, b.Rules.For)
	if err != nil {
		return err
	}
	b.Numbers = placement.Numbers
	byNumber := SpreadWeights(&t, b.Numbers)
	if t.Kind == token.Bytes {
		placement.Numbering = padToWholeTable(byNumber, placement.Numbering, prefixcode.Format(b.Rules.For))
	}
	if err := b.solve(byNumber, opts); err != nil {
		return err
	}
	b.Table = &t
	b.ByNumber = b.Code
	if t.Kind == token.Bytes && t.Symbols == nil {
		t.Symbols = []string{}
	}
	given := Spread(slices.Repeat([]int{1}, t.Len()), b.Numbers)
	for number := range b.ByNumber.Len() {
		if number < len(given) && given[number] == 1 || t.Symbols != nil && b.ByNumber.Length(number) == 0 {
			continue
		}
		b.Numbers = append(b.Numbers, number)
		addZeros(&t, 1)
		if t.Symbols != nil {
			name := placement.Numbering.name(number)
			for slices.Contains(t.Symbols, name) {
				name = "#" + name
			}
			t.Symbols = append(slices.Clip(t.Symbols), name)
		}
	}
	codewords := make([][]uint16, len(b.Numbers))
	for row, number := range b.Numbers {
		codewords[row] = b.ByNumber.Codeword(number)
	}
	b.Code, err = prefixcode.FromCodewords(codewords)
	return err
}

// byteTables has the size of each format's table for counted bytes. That of bzip2 depends on the data.
var byteTables = map[prefixcode.Format]int{
	prefixcode.Deflate: 286, prefixcode.DeflateDist: 30, prefixcode.DeflatePrecode: 19,
	prefixcode.JPEG: 256, prefixcode.Brotli: 256, prefixcode.WebP: 256, prefixcode.Zstd: 256,
}

// padToWholeTable adds the symbols after the highest that was counted, and returns the numbering that names them.
func padToWholeTable(t *weights.Table, n Numbering, f prefixcode.Format) Numbering {
	if t.Len() == 0 && codesBytes(f) {
		n = ByByte // with no symbol, nothing suggested it
	}
	addZeros(t, max(0, byteTables[f]-t.Len()))
	return n
}

// addZeros lengthens the weights, and leaves alone any list that they share.
func addZeros(t *weights.Table, n int) {
	if t.Floats != nil {
		t.Floats = append(slices.Clip(t.Floats), make([]float64, n)...)
	} else {
		t.Weights = append(slices.Clip(t.Weights), make([]uint64, n)...)
	}
}

// JPEGLists returns BITS and HUFFVAL, or nil if the code is not for JPEG.
func (b *Codebook) JPEGLists() (bits, huffval []int) {
	if prefixcode.Format(b.Rules.For) != prefixcode.JPEG {
		return nil, nil
	}
	counts, symbols, _ := b.ByNumber.JPEGLists() // it was built to the rules
	widen := func(bytes []uint8) (numbers []int) {
		for _, b := range bytes {
			numbers = append(numbers, int(b))
		}
		return numbers
	}
	return widen(counts[:]), widen(symbols)
}
