//go:build !amd64 || !gc || purego

package bitmaps

// Only amd64 has these shortcuts. Their callers fall back on the general loops, which give the same results.

type fastCounter struct{}

func (*fastCounter) count(*[256]uint32, []byte) int { return 0 }

func (*fastCounter) countLanes(*[256]uint32, *[Lanes][256]uint16, []byte) int { return 0 }

func splitBytes(_, _, _, _ []byte, _ *[256]uint8, _ uint8) (done, sent int) { return 0, 0 }

func canSpread() bool { return false }

// spread is not called without canSpread.
func spread(_, _ []byte, _ uint8, _, _ []byte) int { return 0 }
