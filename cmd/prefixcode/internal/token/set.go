package token

import (
	"fmt"
	"hash/maphash"
	"math/bits"
	"strings"
)

// Set numbers distinct symbols in order of first appearance. It stands
// in for a map[string]int, which at ten million symbols takes several times
// the time and memory: nothing here holds a pointer for the collector to trace.
type Set struct {
	text strings.Builder // all symbols, end to end
	ends []uint32        // where each symbol ends in text
	// Open addressing. A slot holds 32 bits of hash above the symbol's number
	// plus one, so growing needs no rehashing and most probes no comparison.
	slots  []uint64
	loaded uint64 // keeps the compiler from dropping prefetch
}

const (
	// MaxSymbols is the most symbols that the command holds.
	MaxSymbols = 50_000_000
	// Batch is the most symbols that Prefetch takes.
	Batch = 64

	maxSymbolBytes = 1 << 30 // all distinct symbols together
)

var (
	hashSeed = maphash.MakeSeed()

	// ErrTooMany says that a limit on symbols was reached.
	ErrTooMany = fmt.Errorf("over the limit of %d distinct symbols or %d MiB of their text", MaxSymbols, maxSymbolBytes>>20)
)

// Len returns the number of symbols.
func (s *Set) Len() int { return len(s.ends) }

func (s *Set) bounds(i int) (start, end uint32) {
	if i > 0 {
		start = s.ends[i-1]
	}
	return start, s.ends[i]
}

// Add returns the symbol's number, which is the former len if the symbol is new.
func (s *Set) Add(symbol []byte) (int, error) {
	if 4*len(s.ends) >= 3*len(s.slots) {
		s.grow(len(s.ends))
	}
	hash := maphash.Bytes(hashSeed, symbol) >> 32
	mask := uint64(len(s.slots) - 1)
	at := hash & mask
	for ; s.slots[at] != 0; at = (at + 1) & mask {
		if s.slots[at]>>32 != hash {
			continue
		}
		i := int(uint32(s.slots[at])) - 1
		if start, end := s.bounds(i); s.text.String()[start:end] == string(symbol) {
			return i, nil
		}
	}
	if len(s.ends) == MaxSymbols || len(symbol) > maxSymbolBytes-s.text.Len() {
		return 0, ErrTooMany
	}
	s.text.Write(symbol)
	s.ends = append(s.ends, uint32(s.text.Len()))
	s.slots[at] = hash<<32 | uint64(len(s.ends))
	return len(s.ends) - 1, nil
}

// Prefetch loads the slots of symbols that are about to be added. Loads issued
// together overlap, where add would wait for memory once for each symbol.
func (s *Set) Prefetch(symbols []string) {
	if len(s.slots) == 0 {
		return
	}
	var hashes [Batch]uint64
	for i, symbol := range symbols {
		hashes[i] = maphash.String(hashSeed, symbol) >> 32
	}
	var sum uint64
	for _, hash := range hashes[:len(symbols)] {
		sum += s.slots[hash&uint64(len(s.slots)-1)]
	}
	s.loaded = sum
}

// grow makes the slots less than three quarters full at so many symbols.
func (s *Set) grow(symbols int) {
	size := max(1024, 1<<bits.Len(uint(symbols+symbols/3+1)))
	if size <= len(s.slots) {
		return
	}
	old := s.slots
	s.slots = make([]uint64, size)
	mask := uint64(len(s.slots) - 1)
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		at := slot >> 32 & mask
		for s.slots[at] != 0 {
			at = (at + 1) & mask
		}
		s.slots[at] = slot
	}
}

// Strings returns the symbols in order. They share one allocation.
func (s *Set) Strings() []string {
	text := s.text.String()
	symbols := make([]string, s.Len())
	for i := range symbols {
		start, end := s.bounds(i)
		symbols[i] = text[start:end]
	}
	return symbols
}
