package token

import (
	"encoding/binary"
	"fmt"
	"io"
	"sort"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// Counter counts the tokens of raw data. It holds only the distinct ones.
type Counter struct {
	kind   Kind
	buffer []byte
	single [256]uint64 // tokens of one byte need no hashing
	longer Set
	counts []*[pageSize]uint64 // of the symbols in longer
}

// NewCounter returns a Counter for the tokens of k.
func NewCounter(k Kind) *Counter {
	return &Counter{kind: k, buffer: make([]byte, 8*maxTokenBytes)}
}

// Add counts all of r, which errors call name. No token spans two calls.
func (c *Counter) Add(name string, r io.Reader) error {
	for held, atEOF := 0, false; !atEOF; {
		n, err := r.Read(c.buffer[held:])
		atEOF = err == io.EOF //nolint:errorlint // an error that wraps it is a failure
		if err != nil && !atEOF {
			return fmt.Errorf("%s: %w", quote.Visible(name), err)
		}
		rest, err := c.countTokens(c.buffer[:held+n], atEOF)
		if err != nil {
			return c.tooMuch(name, err)
		}
		held = copy(c.buffer, rest)
	}
	if err := memory.ReserveInPieces(24*int64(c.longer.Len()), 16*int64(c.longer.Len())); err != nil { // for Counts
		return c.tooMuch(name, err)
	}
	return nil
}

func (c *Counter) tooMuch(name string, err error) error {
	return fmt.Errorf("%s: %w; count a smaller unit than %s with --count", quote.Visible(name), err, c.kind)
}

// countTokens counts the whole tokens of data and returns what is left.
func (c *Counter) countTokens(data []byte, atEOF bool) ([]byte, error) {
	if c.kind == Bytes {
		c.countBytes(data)
		return nil, nil
	}
	tokenLen := c.kind.tokenLen()
	for len(data) > 0 {
		n := tokenLen(data, atEOF)
		switch n {
		case 0:
			return data, nil
		case 1:
			c.single[data[0]]++
		default:
			i, err := c.longer.Add(data[:n])
			if err != nil {
				return nil, err
			}
			if i/pageSize == len(c.counts) {
				c.counts = append(c.counts, new([pageSize]uint64))
			}
			c.counts[i/pageSize][i%pageSize]++
		}
		data = data[n:]
	}
	return nil, nil
}

// countBytes spreads the counts over several tables, so that a run of one byte
// does not wait on a single counter. One buffer cannot overflow 32 bits.
func (c *Counter) countBytes(data []byte) {
	var lanes [8][256]uint32
	for ; len(data) >= 8; data = data[8:] {
		low, high := binary.LittleEndian.Uint32(data), binary.LittleEndian.Uint32(data[4:])
		lanes[0][byte(low)]++
		lanes[1][byte(low>>8)]++
		lanes[2][byte(low>>16)]++
		lanes[3][low>>24]++
		lanes[4][byte(high)]++
		lanes[5][byte(high>>8)]++
		lanes[6][byte(high>>16)]++
		lanes[7][high>>24]++
	}
	for _, b := range data {
		c.single[b]++
	}
	for i := range lanes {
		for b, n := range &lanes[i] {
			c.single[b] += uint64(n)
		}
	}
}

// Kind returns what is counted.
func (c *Counter) Kind() Kind { return c.kind }

// Counts returns the counts so far, of the tokens that occur. Bytes come in
// order of value. Other kinds come most frequent first, and ties in byte order.
func (c *Counter) Counts() (tokens []string, counts []uint64) {
	size := c.longer.Len() + len(c.single)
	tokens = c.longer.appendTo(make([]string, 0, size))
	counts = make([]uint64, 0, size)
	for i := range tokens {
		counts = append(counts, c.counts[i/pageSize][i%pageSize])
	}
	for b, n := range c.single {
		if n > 0 {
			tokens = append(tokens, string([]byte{byte(b)}))
			counts = append(counts, n)
		}
	}
	if c.kind != Bytes {
		sort.Sort(&byCount{tokens, counts})
	}
	return tokens, counts
}

// byCount sorts the two lists where they lie, which halves the memory.
type byCount struct {
	tokens []string
	counts []uint64
}

func (b *byCount) Len() int { return len(b.counts) }

func (b *byCount) Less(i, j int) bool {
	return b.counts[i] > b.counts[j] || b.counts[i] == b.counts[j] && b.tokens[i] < b.tokens[j]
}

func (b *byCount) Swap(i, j int) {
	b.tokens[i], b.tokens[j] = b.tokens[j], b.tokens[i]
	b.counts[i], b.counts[j] = b.counts[j], b.counts[i]
}
