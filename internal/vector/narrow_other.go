//go:build !amd64 || !gc || purego

package vector

const hasNarrowMerge = false

func (*Solver) narrowMerge(*[maxDepth + 1]int, int, int, uint32) {}
