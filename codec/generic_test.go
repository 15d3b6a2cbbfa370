package codec_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
	"github.com/prefixcode/prefixcode/internal/test/guard"
)

func convert[To, From codec.Symbol](symbols []From) []To {
	converted := make([]To, len(symbols))
	for i, symbol := range symbols {
		converted[i] = To(symbol)
	}
	return converted
}

// likelySymbols draws each symbol as often as its length suggests, and now and then any.
func likelySymbols(random *rand.Rand, code *prefixcode.Code, n int) (symbols []int) {
	for _, symbol := range randomSymbols(random, code, 20*n) {
		if len(symbols) < n && random.IntN(1<<min(code.Length(symbol)-code.MinLen(), 5)) == 0 {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

// decodeByDigits is the definition of Decode, errors included. It uses none of the bit tables.
func decodeByDigits(code *prefixcode.Code, bits []uint16, pad uint16, count, largest int) (symbols []int, at int, cause error) {
	isPadding := func() bool { return len(bits)-at < 8 && !slices.Contains(bits[at:], 1-pad) }
	all, end := must(codec.New(code)).DecodeDigits(nil, bits)
	for len(symbols) != count && (count >= 0 || !isPadding()) {
		if len(symbols) == len(all) {
			if end == nil {
				return symbols, at, io.ErrUnexpectedEOF
			}
			return symbols, at, errors.Unwrap(end)
		}
		symbol := all[len(symbols)]
		if symbol > largest {
			return symbols, at, prefixcode.ErrOption
		}
		symbols = append(symbols, symbol)
		at += code.Length(symbol)
	}
	if !isPadding() {
		return symbols, at, codec.ErrTrailing
	}
	return symbols, at, nil
}

func TestEverySymbolType(t *testing.T) {
	type opcode uint8
	t.Run("opcode", func(t *testing.T) { testSymbolType[opcode](t, 255) })
	t.Run("uint16", func(t *testing.T) { testSymbolType[uint16](t, 1<<16-1) })
	t.Run("uint32", func(t *testing.T) { testSymbolType[uint32](t, 1<<30) })
	t.Run("int", func(t *testing.T) { testSymbolType[int](t, 1<<30) })
}

func testSymbolType[S codec.Symbol](t *testing.T, largest int) {
	random := rand.New(rand.NewPCG(7, uint64(largest)))
	fenced := guard.Bytes(t, 1<<16, true)
	for round := range 400 {
		code, order, pad := randomCode(random, 2), prefixcode.BitOrder(round%2), uint16(round/2%2)
		if round%5 == 0 { // some symbols pass a byte
			code = must(prefixcode.FromLengths(append(make([]int, max(0, 258-code.Len())), code.Lengths()...)))
		}
		coder := must(codec.New(code, codec.Order(order), []codec.Option{nil, codec.PadWithOnes()}[pad]))
		symbols := likelySymbols(random, code, random.IntN(1<<random.IntN(11)))
		bits := must(coder.EncodeDigits(nil, symbols))
		for len(bits)%8 != 0 {
			bits = append(bits, pad)
		}
		if want := plainPack(bits, order); !slices.ContainsFunc(symbols, func(s int) bool { return s > largest }) {
			dst := make([]byte, 1, 1+random.IntN(len(want)+20))
			if got, err := codec.Encode(coder, dst, convert[S](symbols)); err != nil || !bytes.Equal(got[1:], want) {
				t.Fatalf("round %d: packed wrongly (%v)", round, err)
			}
		}

		if len(bits) > 0 && random.IntN(3) == 0 {
			bits[random.IntN(len(bits))] ^= 1
			bits = bits[:len(bits)-8*random.IntN(2)]
		}
		src := fenced[len(fenced)-len(bits)/8:]
		copy(src, plainPack(bits, order))
		for _, count := range []int{len(symbols), codec.UntilEnd, random.IntN(len(symbols) + 3)} {
			got, err := codec.Decode(coder, make([]S, 1, 1+random.IntN(2*len(symbols)+20)), src, count)
			if count < 0 && errors.Is(err, codec.ErrNeedCount) {
				continue
			}
			want, at, cause := decodeByDigits(code, bits, pad, count, largest)
			fault, isFault := errors.AsType[*codec.Error](err)
			if !slices.Equal(convert[int](got[1:]), want) || !errors.Is(err, cause) || cause != nil && (!isFault || fault.Offset != int64(at)) {
				t.Fatalf("round %d, count %d: %d symbols and %v; want %d and %v at bit %d", round, count, len(got)-1, err, len(want), cause, at)
			}
		}
	}
}

// staircase has one codeword of each length from 1 bit, so the ones of padding complete none.
func staircase(longest int) *prefixcode.Code {
	lengths := make([]int, longest)
	for i := range lengths {
		lengths[i] = i + 1
	}
	return must(prefixcode.FromLengths(lengths))
}

func TestNothingIsAllocatedWithJustEnoughRoom(t *testing.T) {
	random, code := rand.New(rand.NewPCG(8, 9)), staircase(100)
	for size := range 60 {
		coder := must(codec.New(code, codec.PadWithOnes(), codec.Order(prefixcode.BitOrder(size%2))))
		record := convert[byte](likelySymbols(random, code, size*size/8))
		packed := slices.Clip(must(codec.Encode(coder, nil, record)))
		back := make([]byte, len(record))
		allocations := testing.AllocsPerRun(3, func() {
			must(codec.Encode(coder, packed[:0], record))
			must(codec.Decode(coder, back[:0], packed, len(record)))
			must(codec.Decode(coder, back[:0], packed, codec.UntilEnd))
		})
		if allocations > 0 || !bytes.Equal(back, record) {
			t.Errorf("%d symbols: %v allocations", len(record), allocations)
		}
	}
}

func TestSymbolsOutOfRange(t *testing.T) {
	coder := must(codec.New(must(prefixcode.FromLengths(append(append([]int{1}, make([]int, 255)...), 1)))))
	got, err := codec.Decode(coder, []byte(nil), []byte{0b001_00000}, 4)
	if len(got) != 2 || fmt.Sprint(err) != "invalid option: symbol 256 does not fit the type uint8 at bit offset 2" {
		t.Error(got, err)
	}
	for at := range 20 {
		for _, symbol := range []int{-1, 1, 257} {
			symbols := make([]int, 20)
			symbols[at] = symbol
			got, err := codec.Encode(coder, make([]byte, 1, 99), symbols)
			if len(got) != 1 || fmt.Sprint(err) != fmt.Sprintf("symbol %d has no codeword at symbol offset %d", symbol, at) {
				t.Error(got, err)
			}
		}
	}
}
