//go:build !amd64 || !gc || purego

package bitmaps

// Only amd64 has the vector histogram.

type binCounter struct{}

func (*binCounter) count(*[256]uint32, []byte) int { return 0 }

func (*binCounter) countLanes(*[256]uint32, *[Lanes][256]uint16, []byte) int { return 0 }
