package main

import (
	"fmt"
	"slices"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/bench/internal/peer"
)

// zstdLimit is the limit of zstd's literals, and the yardstick for longer limits too.
const zstdLimit = 11

func benchBuilder() error {
	classes, err := corpus()
	if err != nil {
		return err
	}
	fmt.Println("\nMicroseconds a code. For a peer: its time, that time over Builder's, and its excess size.")
	printHeader("histograms", "count", "symbols used", "limit", "Builder", "with codewords", "zopfli", "zstd", "brotli")
	for _, c := range classes {
		plain := histograms(c.data, 16<<10, 256, countBytes)
		parsed := histograms(c.data, 32<<10, literalsAndLengths, countDeflate)
		var first firstError
		first.keep(builderRow(c.name+", bytes", plain, 11))
		first.keep(builderRow(c.name+", bytes", plain, 15))
		first.keep(builderRow(c.name+", DEFLATE", parsed, 15))
		if first.err != nil {
			return first.err
		}
	}
	return nil
}

func ourLimiter(h peer.Histograms, limit int) peer.Limiter {
	var builder prefixcode.Builder
	var first firstError
	lengths := make([]uint8, len(h.Counts))
	round := func() {
		for at := 0; at < len(h.Counts); at += h.Symbols {
			first.keep(builder.Lengths(lengths[at:], h.Counts[at:at+h.Symbols], limit))
		}
	}
	return peer.Limiter{Round: round, Lengths: func() ([]uint8, error) {
		round()
		return lengths, first.err
	}}
}

// assignCodewords returns the further work of turning a round's lengths into codewords.
func assignCodewords(h peer.Histograms, ours peer.Limiter) func() {
	lengths, _ := ours.Lengths() // checked by the caller
	codewords := make([]uint32, h.Symbols)
	return func() {
		for each := range slices.Chunk(lengths, h.Symbols) {
			_ = prefixcode.CanonicalBits(codewords, each, prefixcode.LSBFirst) // and so are these
		}
	}
}

func builderRow(name string, h peer.Histograms, limit int) error {
	if h.Len() == 0 {
		return nil
	}
	const ours, zopfli, brotli, zstd = 0, 1, 2, 3
	limiters := []peer.Limiter{ourLimiter(h, limit), peer.Zopfli(h, limit), peer.Brotli(h, limit)}
	if h.Symbols == 256 {
		limiters = append(limiters, peer.Zstd(h, min(limit, zstdLimit)))
	}
	sizes, rounds := make([]uint64, len(limiters)), make([]func(), len(limiters))
	for i, limiter := range limiters {
		lengths, err := limiter.Lengths()
		if err != nil {
			return err
		}
		for at, count := range h.Counts {
			sizes[i] += uint64(count) * uint64(lengths[at])
		}
		if err := checkCodes(h, lengths, limit); err != nil {
			return fmt.Errorf("%s, contender %d: %w", name, i, err)
		}
		rounds[i] = limiter.Round
	}
	// No valid code beats zopfli's on any histogram, so equal totals mean equal costs on each.
	if sizes[ours] != sizes[zopfli] {
		return fmt.Errorf("%s at limit %d: our codes cost %d bits and zopfli's %d", name, limit, sizes[ours], sizes[zopfli])
	}

	times := race(append(rounds, assignCodewords(h, limiters[ours]))...)
	perCode := 1e6 / float64(h.Len())
	withCodewords := times[ours] + times[len(rounds)]
	cell := func(i int) string {
		if i >= len(limiters) {
			return "n/a"
		}
		ourTime, excess := times[ours], fmt.Sprintf("+%.4f%%", 100*(float64(sizes[i])/float64(sizes[ours])-1))
		if i == zstd {
			ourTime = withCodewords // as zstd assigns them too
		}
		if i == zstd && limit > zstdLimit {
			excess = fmt.Sprint("at limit ", zstdLimit)
		}
		return fmt.Sprintf("%.2f, **%.1f×**, %s", times[i]*perCode, times[i]/ourTime, excess)
	}
	printRow(name, fmt.Sprint(h.Len()), fmt.Sprint(used(h.Counts)/h.Len()), fmt.Sprint(limit),
		fmt.Sprintf("%.2f", times[ours]*perCode), fmt.Sprintf("%.2f", withCodewords*perCode), cell(zopfli), cell(zstd), cell(brotli))
	return nil
}

// checkCodes checks that each set of lengths is a prefix code within the limit for its histogram.
func checkCodes(h peer.Histograms, lengths []uint8, limit int) error {
	for i := range h.Len() {
		kraft := 0
		for at := i * h.Symbols; at < (i+1)*h.Symbols; at++ {
			length := int(lengths[at])
			if length > limit || (length == 0) != (h.Counts[at] == 0) {
				return fmt.Errorf("histogram %d: count %d has length %d", i, h.Counts[at], length)
			}
			kraft += min(length, 1) << (limit - length)
		}
		if kraft > 1<<limit {
			return fmt.Errorf("histogram %d: the Kraft sum is above 1", i)
		}
	}
	return nil
}
