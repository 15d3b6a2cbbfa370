package main

import (
	"encoding/binary"
	"math/bits"

	"github.com/prefixcode/prefixcode/bench/internal/peer"
)

const (
	histogramsInRound  = 500 // too many for a branch predictor to learn
	literalsAndLengths = 286
)

// histograms counts blocks of data, and drops those of one symbol, which zstd does not take.
func histograms(data []byte, blockSize, symbols int, count func(counts []uint32, block []byte)) peer.Histograms {
	h := peer.Histograms{Symbols: symbols}
	for _, block := range sample(data, blockSize, histogramsInRound) {
		counts := make([]uint32, symbols)
		count(counts, block)
		if used(counts) > 1 {
			h.Counts = append(h.Counts, counts...)
		}
	}
	return h
}

func used(counts []uint32) (n int) {
	for _, count := range counts {
		n += int(min(count, 1))
	}
	return n
}

func countBytes(counts []uint32, block []byte) {
	for _, b := range block {
		counts[b]++
	}
}

// countDeflate counts the literal/length symbols of a greedy LZ77 parse.
func countDeflate(counts []uint32, block []byte) {
	const window, longest, endOfBlock = 32 << 10, 258, 256
	seen := make(map[uint32]int)
	for at := 0; at < len(block); {
		length := 0
		if at+4 <= len(block) {
			prefix := binary.LittleEndian.Uint32(block[at:])
			if from, ok := seen[prefix]; ok && at-from <= window {
				for length < longest && at+length < len(block) && block[from+length] == block[at+length] {
					length++
				}
			}
			seen[prefix] = at
		}
		switch length {
		case 0:
			counts[block[at]]++
		case longest:
			counts[literalsAndLengths-1]++
		default:
			extraBits := max(0, bits.Len(uint(length-3))-3)
			counts[endOfBlock+1+4*extraBits+(length-3)>>extraBits]++
		}
		at += max(length, 1)
	}
	counts[endOfBlock]++
}
