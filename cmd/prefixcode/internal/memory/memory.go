// Package memory refuses work that would not fit. A Go program cannot recover
// from a failed allocation, so it has to ask first.
package memory

import (
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
)

// ErrShort is matched by the errors of Reserve.
var ErrShort = errors.New("not enough memory")

const (
	// Asking the system takes about 100 µs, so small requests add up to this first.
	askEvery = 4 << 20
	// The heap grows 64 MiB at a time, and small allocations do not ask.
	margin = 80 << 20
	// Past this, garbage may add a quarter to the heap and not double it. Tables hold few pointers, so that costs little.
	largeHeap = 512 << 20
)

var unasked atomic.Int64

// A limit is one bound on the process.
type limit struct {
	name    string
	left    int64
	address bool // it counts address space, which the heap reuses but never gives back
}

// Reserve reports whether so many more bytes can be allocated now, even in one
// piece. It holds nothing back for the caller. It also tells the collector how
// much room there is, so that garbage does not fill it.
func Reserve(bytes int64) error { return ReserveInPieces(bytes, bytes) }

// ReserveInPieces is Reserve for allocations of at most piece bytes each, which may fit where one would not.
func ReserveInPieces(bytes, piece int64) error {
	if unasked.Add(bytes) < askEvery {
		return nil
	}
	unasked.Store(0)
	if held()+bytes > largeHeap && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(25)
	}
	return reserve(bytes, piece, limits)
}

func reserve(bytes, piece int64, limits func() []limit) error {
	l := tightest(limits())
	if l.allows(bytes) && (bytes < margin/2 || l.left > 2*held()) {
		return nil
	}
	debug.FreeOSMemory() // where room is scarce, a large slice should take the place of garbage
	l = tightest(limits())
	if l.allows(bytes) || l.address && bytes <= l.left+released() && fitsInGaps(bytes, piece, limits) {
		return nil
	}
	return fmt.Errorf("%w: %d MiB are in use, this needs another %d, and %s leaves %d",
		ErrShort, held()>>20, (bytes-1)>>20+1, l.name, max(l.left, 0)>>20)
}

// allows counts on the heap's free gaps only for a small request, and only if they are ample.
func (l limit) allows(bytes int64) bool {
	return bytes <= l.left || l.address && bytes <= askEvery && class("heap/free")+released() > margin
}

// fitsInGaps finds out by trial, as the runtime does not tell the sizes of its
// free gaps. A piece is tried only if there is new room for it, should no gap serve.
func fitsInGaps(bytes, piece int64, limits func() []limit) bool {
	defer debug.FreeOSMemory()
	var taken [][]byte
	for ; bytes > tightest(limits()).left; bytes -= piece {
		if piece > tightest(limits()).left {
			return false
		}
		taken = append(taken, make([]byte, piece))
	}
	runtime.KeepAlive(taken)
	return true
}

// tightest returns the limit that leaves least for new data, and lowers the collector's goal to suit.
func tightest(limits []limit) limit {
	least := limit{name: "the address space", left: math.MaxInt}
	for _, l := range limits {
		l.left -= l.left/64 + margin // the runtime keeps records of what it allocates
		goal := held() + l.left
		if l.address {
			goal = (goal + released()) / 8 * 7
		}
		debug.SetMemoryLimit(min(max(goal, margin), debug.SetMemoryLimit(-1)))
		if l.left < least.left {
			least = l
		}
	}
	return least
}

func held() int64     { return class("total") - released() }
func released() int64 { return class("heap/released") }

func class(name string) int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/" + name + ":bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
