package encoded

import (
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/codec"
)

// symbolsOfBytes returns the coded symbol of each one-byte token, plus one. Of equal tokens the last counts.
func symbolsOfBytes(code *prefixcode.Code, tokens []string) (ofByte [256]int) {
	for symbol, text := range tokens {
		if len(text) == 1 && code.Length(symbol) > 0 {
			ofByte[text[0]] = symbol + 1
		}
	}
	return ofByte
}

// byteCoder returns a coder whose symbols are the one-byte tokens themselves, so that data needs no translation.
func byteCoder(code *prefixcode.Code, tokens []string) (*codec.Coder, error) {
	codewords := make([][]uint16, 256)
	for b, symbol := range symbolsOfBytes(code, tokens) {
		codewords[b] = code.Codeword(symbol - 1)
	}
	renumbered, err := prefixcode.FromCodewords(codewords, prefixcode.Radix(code.Radix()))
	if err != nil {
		return nil, err
	}
	return codec.New(renumbered)
}

// A tokenIndex finds the coded symbol of a token. Of equal tokens the last counts.
type tokenIndex struct {
	set     token.Set
	symbols []int32 // by number in the set
}

func newTokenIndex(code *prefixcode.Code, tokens []string) (*tokenIndex, error) {
	if err := memory.Reserve(4 * int64(len(tokens))); err != nil {
		return nil, err
	}
	index := &tokenIndex{symbols: make([]int32, len(tokens))}
	symbol := 0
	for batch := range slices.Chunk(tokens, token.Batch) {
		index.set.Prefetch(batch)
		for _, text := range batch {
			if code.Length(symbol) > 0 {
				number, err := index.set.Add([]byte(text))
				if err != nil {
					return nil, err
				}
				index.symbols[number] = int32(symbol)
			}
			symbol++
		}
	}
	return index, nil
}

// find returns -1 for a token with no codeword.
func (x *tokenIndex) find(text []byte) int {
	number := x.set.Find(text)
	if number < 0 {
		return -1
	}
	return int(x.symbols[number])
}
