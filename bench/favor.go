package main

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/prefixcode/prefixcode/huff"
)

// benchFavor traces the curve of size against speed that FavorDecoding offers.
func benchFavor() error {
	classes, err := corpus()
	if err != nil {
		return err
	}
	fmt.Println("\nBlocks of 64 KiB on one core: MB/s of plain data, and the ratio to a share of 0.")
	printHeader("data", "share", "size", "decode", "ratio", "encode", "ratio")
	for _, c := range classes {
		if err := favorRows(c.name, sample(c.data, 64<<10, codecBytes>>16)); err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
	}
	return nil
}

// favorRows times each block alone, as the gains are small beside the noise of a longer run.
// A round still goes through all blocks in turn, so none stays in the L2 cache.
func favorRows(name string, blocks [][]byte) error {
	shares := []float64{0, 0.0025, 0.005, 0.01, 0.02, 0.05}
	var first firstError
	var decoder huff.Decoder
	var runs []func() // for each share, the encoding of every block and then its decoding
	out, sizes := make([]byte, 0, len(blocks[0])), make(figures, len(shares))
	for i, share := range shares {
		encoder := huff.NewEncoder(huff.FavorDecoding(share))
		var decodes []func()
		for _, block := range blocks {
			packed := encoder.AppendBlock(nil, block)
			if got, err := decoder.AppendBlock(out, packed); err != nil || !bytes.Equal(got, block) {
				return errors.Join(err, errors.New("a block does not come back"))
			}
			sizes[i] += float64(len(packed))
			runs = append(runs, func() { packed = encoder.AppendBlock(packed[:0], block) })
			decodes = append(decodes, func() {
				_, err := decoder.AppendBlock(out, packed)
				first.keep(err)
			})
		}
		runs = append(runs, decodes...)
	}

	seconds := make(figures, 2*len(shares))
	for i, time := range race(runs...) {
		seconds[i/len(blocks)] += time
	}
	megabytes := float64(len(blocks)*len(blocks[0])) / 1e6
	for i, share := range shares {
		encode, decode := seconds[2*i], seconds[2*i+1]
		printRow(name, fmt.Sprintf("%g%%", 100*share), figures{sizes[i], sizes[0]}.excess(),
			fmt.Sprintf("%.0f", megabytes/decode), figures{seconds[1], decode}.ratio(),
			fmt.Sprintf("%.0f", megabytes/encode), fmt.Sprintf("%.2f", seconds[0]/encode))
	}
	return first.err
}
