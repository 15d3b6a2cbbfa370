package conformance

import (
	"bytes"
	"compress/bzip2"
	"hash/crc32"
	"math/bits"
	"slices"
	"testing"

	"github.com/prefixcode/prefixcode"
)

// bzip2Symbols runs the Burrows-Wheeler transform, move-to-front and the coding of runs of zeros.
func bzip2Symbols(data, used []byte) (symbols []int, origin int) {
	twice, rotations := append(slices.Clone(data), data...), make([]int, len(data))
	for i := range rotations {
		rotations[i] = i
	}
	slices.SortFunc(rotations, func(a, b int) int { return bytes.Compare(twice[a:][:len(data)], twice[b:][:len(data)]) })
	recent, run := slices.Clone(used), 0
	endRun := func() {
		for ; run > 0; run = (run - 1) / 2 {
			symbols = append(symbols, (run-1)%2)
		}
	}
	for _, start := range rotations {
		b := twice[start+len(data)-1]
		if at := bytes.IndexByte(recent, b); at == 0 {
			run++
		} else {
			endRun()
			symbols = append(symbols, at+1)
			recent = slices.Insert(slices.Delete(recent, at, at+1), 0, b)
		}
	}
	endRun()
	return append(symbols, len(used)+1), slices.Index(rotations, 0)
}

// bzip2Stream writes one block of data in which no byte follows itself.
func bzip2Stream(t *testing.T, data []byte, codeFor codeSource) []byte {
	used, mirrored := slices.Compact(slices.Sorted(slices.Values(data))), make([]byte, len(data))
	for i, b := range data {
		mirrored[i] = bits.Reverse8(b)
	}
	checksum := int(bits.Reverse32(crc32.ChecksumIEEE(mirrored)))
	symbols, origin := bzip2Symbols(data, used)
	code := codeFor(t, prefixcode.Bzip2, len(used)+2, symbols)

	s := newStream(t)
	s.field(0x425a6831, 32) // BZh1
	s.field(0x314159, 24)   // the two halves of a block's magic
	s.field(0x265359, 24)
	s.field(checksum, 32)
	s.field(0, 1) // not randomised
	s.field(origin, 24)
	s.field(0xffff, 16) // every byte is listed, as used or not
	for b := range 256 {
		s.field(bytes.Count(used, []byte{byte(b)}), 1)
	}
	selectors := (len(symbols) + 49) / 50
	const tables = 2 // the fewest allowed
	s.field(tables, 3)
	s.field(selectors, 15)
	for range selectors {
		s.field(0, 1)
	}
	for range tables {
		current := code.Length(0)
		s.field(current, 5)
		for _, length := range code.Lengths() {
			for ; current < length; current++ {
				s.field(0b10, 2)
			}
			for ; current > length; current-- {
				s.field(0b11, 2)
			}
			s.field(0, 1)
		}
	}
	s.symbols(code, symbols...)
	s.field(0x177245, 24) // the two halves of the end's magic
	s.field(0x385090, 24)
	s.field(checksum, 32)
	return s.finish()
}

func TestBzip2(t *testing.T) {
	all := samples(4000, 256)
	for i := range all {
		all[i] = slices.Compact(all[i])
	}
	expectRoundTrips(t, all, bzip2Stream, map[string]decoder{
		"compress/bzip2": reader(bzip2.NewReader),
		"bzip2":          program("bzip2", "-dc"),
		"lbzip2":         program("lbzip2", "-dc", "-n1"),
	})
}
