//go:build !amd64 || !gc || purego

package vector

const hasNarrowKernels = false

func (*Solver) narrowLengths([]uint8, []uint32, int, int, uint32) {}
