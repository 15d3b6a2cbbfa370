package token

import (
	"fmt"
	"hash/maphash"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
)

// Set numbers distinct symbols in order of first appearance. It stands in for a
// map[string]int, which at ten million symbols takes several times the time and
// memory. It grows in small pieces, so it never holds two copies of itself.
type Set struct {
	pages        []*page
	open         []byte // the text of the last page, until that is full
	count, bytes int
	shards       [256]shard // by the low byte of the hash
	loaded       uint64     // keeps the compiler from dropping Prefetch
}

type page struct {
	text string           // its symbols, end to end
	ends [pageSize]uint32 // where each ends in text
}

// A shard is a table with open addressing. A slot holds 32 bits of hash above the
// symbol's number plus one, so growing needs no rehashing and most probes no comparison.
type shard struct {
	slots []uint64
	used  int
}

const (
	// MaxSymbols is the most symbols that the command holds.
	MaxSymbols = 50_000_000
	// Batch is the most symbols that Prefetch takes.
	Batch = 64

	maxSymbolBytes = 1 << 30 // all distinct symbols together
	pageSize       = 1 << 10
)

var (
	hashSeed = maphash.MakeSeed()

	// ErrTooMany says that a limit on symbols was reached.
	ErrTooMany = fmt.Errorf("over the limit of %d distinct symbols or %d MiB of their text", MaxSymbols, maxSymbolBytes>>20)
)

// Len returns the number of symbols.
func (s *Set) Len() int { return s.count }

func (p *page) bounds(i int) (start, end uint32) {
	if i > 0 {
		start = p.ends[i-1]
	}
	return start, p.ends[i]
}

func (s *Set) holdsAt(i int, symbol []byte) bool {
	p := s.pages[i/pageSize]
	start, end := p.bounds(i % pageSize)
	if i/pageSize == s.count/pageSize {
		return string(s.open[start:end]) == string(symbol)
	}
	return p.text[start:end] == string(symbol)
}

// Add returns the symbol's number, which is the former Len if the symbol is new.
func (s *Set) Add(symbol []byte) (int, error) {
	hash := maphash.Bytes(hashSeed, symbol)
	table, tag := &s.shards[byte(hash)], hash>>32
	if 4*table.used >= 3*len(table.slots) {
		if err := table.grow(); err != nil {
			return 0, err
		}
	}
	at, number := s.probe(table, tag, symbol)
	if number >= 0 {
		return number, nil
	}
	if err := s.store(symbol); err != nil {
		return 0, err
	}
	table.slots[at] = tag<<32 | uint64(s.count)
	table.used++
	return s.count - 1, nil
}

// Find returns the symbol's number, or -1.
func (s *Set) Find(symbol []byte) int {
	hash := maphash.Bytes(hashSeed, symbol)
	table := &s.shards[byte(hash)]
	if table.used == 0 {
		return -1
	}
	_, number := s.probe(table, hash>>32, symbol)
	return number
}

// probe returns the symbol's slot and number, or a free slot and -1.
func (s *Set) probe(table *shard, tag uint64, symbol []byte) (at uint64, number int) {
	mask := uint64(len(table.slots) - 1)
	for at = tag & mask; table.slots[at] != 0; at = (at + 1) & mask {
		slot := table.slots[at]
		if i := int(uint32(slot)) - 1; slot>>32 == tag && s.holdsAt(i, symbol) {
			return at, i
		}
	}
	return at, -1
}

func (s *Set) store(symbol []byte) error {
	if s.count == MaxSymbols || len(symbol) > maxSymbolBytes-s.bytes {
		return ErrTooMany
	}
	size := len(s.open) + len(symbol)
	fillsPage := (s.count+1)%pageSize == 0
	if size > cap(s.open) || fillsPage {
		// For a larger buffer and the page's copy, and for the next page's ends and counts.
		if err := memory.Reserve(2*int64(size) + 12*pageSize); err != nil {
			return err
		}
	}
	if s.count%pageSize == 0 {
		s.pages = append(s.pages, new(page))
	}
	last := s.pages[len(s.pages)-1]
	last.ends[s.count%pageSize] = uint32(size)
	s.open = append(s.open, symbol...)
	s.count++
	s.bytes += len(symbol)
	if fillsPage {
		last.text = string(s.open)
		s.open = s.open[:0]
	}
	return nil
}

func (t *shard) grow() error {
	size := max(8, 2*len(t.slots))
	if err := memory.Reserve(8 * int64(size)); err != nil {
		return err
	}
	slots := make([]uint64, size)
	mask := uint64(size - 1)
	for _, slot := range t.slots {
		if slot == 0 {
			continue
		}
		at := slot >> 32 & mask
		for slots[at] != 0 {
			at = (at + 1) & mask
		}
		slots[at] = slot
	}
	t.slots = slots
	return nil
}

// Prefetch loads the slots of symbols that are about to be added. Loads issued
// together overlap, where Add would wait for memory once for each symbol.
func (s *Set) Prefetch(symbols []string) {
	var hashes [Batch]uint64
	for i, symbol := range symbols {
		hashes[i] = maphash.String(hashSeed, symbol)
	}
	var sum uint64
	for _, hash := range hashes[:len(symbols)] {
		if slots := s.shards[byte(hash)].slots; len(slots) > 0 {
			sum += slots[hash>>32&uint64(len(slots)-1)]
		}
	}
	s.loaded = sum
}

// AddAll adds the symbols in order, and returns the number of each.
func (s *Set) AddAll(symbols []string) ([]int, error) {
	if err := memory.Reserve(8 * int64(len(symbols))); err != nil {
		return nil, err
	}
	numbers := make([]int, len(symbols))
	for i, symbol := range symbols {
		if i%Batch == 0 {
			s.Prefetch(symbols[i:min(i+Batch, len(symbols))])
		}
		number, err := s.Add([]byte(symbol))
		if err != nil {
			return nil, err
		}
		numbers[i] = number
	}
	return numbers, nil
}

// Strings returns the symbols in order. It takes 16 bytes for each, which are the caller's to reserve.
func (s *Set) Strings() []string { return s.appendTo(make([]string, 0, s.count)) }

func (s *Set) appendTo(symbols []string) []string {
	if s.count%pageSize != 0 {
		s.pages[len(s.pages)-1].text = string(s.open)
	}
	for i := range s.count {
		p := s.pages[i/pageSize]
		start, end := p.bounds(i % pageSize)
		symbols = append(symbols, p.text[start:end])
	}
	return symbols
}
