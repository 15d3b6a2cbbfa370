//go:build !amd64 || !gc || purego

package bitmaps

// Only amd64 has kernels for the vector histogram and for the passes over tables.

type binCounter struct{}

func (*binCounter) count(*[256]uint32, []byte) int { return 0 }

func (*binCounter) countLanes(*[256]uint32, *[Lanes][256]uint16, []byte) int { return 0 }

func listCoded(list *[256]uint8, lengths *Lengths) int { return listCodedPortable(list, lengths) }

func total(counts *[256]uint32) (sum, most uint32) { return totalPortable(counts) }

func cost(lengths *Lengths, counts *[256]uint32) (bits, codewords uint32) {
	return costPortable(lengths, counts)
}
