package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"time"
)

// race runs the contenders in turn until the budget is spent, so that noise
// falls on all alike, and returns each one's median time in seconds, or its least under -fastest.
func race(contenders ...func()) []float64 {
	samples := make([][]float64, len(contenders))
	for begun := time.Now(); len(samples[0]) < 3 || time.Since(begun) < *budget; {
		for i, run := range contenders {
			samples[i] = append(samples[i], timed(run))
		}
	}
	seconds := make([]float64, len(contenders))
	for i, times := range samples {
		slices.Sort(times)
		seconds[i] = times[len(times)/2]
		if *fastest {
			seconds[i] = times[0]
		}
	}
	return seconds
}

func timed(run func()) (seconds float64) {
	start := time.Now()
	run()
	return time.Since(start).Seconds()
}

// allocated returns the bytes that run allocates, which bounds its peak use.
func allocated(run func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

// peakMemory returns the most live heap that run adds. Where a solve is too brief
// to sample, or frees nothing, that is all it allocates.
func peakMemory(run func()) float64 {
	const sampledAbove = 4 << 20
	total := allocated(run)
	if total < sampledAbove {
		return total
	}
	defer debug.SetGCPercent(debug.SetGCPercent(5))
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	inUse := func() float64 {
		metrics.Read(heap)
		return float64(heap[0].Value.Uint64())
	}
	runtime.GC()
	before, peak, done := inUse(), 0.0, make(chan struct{})
	go func() {
		run()
		close(done)
	}()
	for running := true; running; {
		select {
		case <-done:
			running = false
		case <-time.After(200 * time.Microsecond):
		}
		peak = max(peak, inUse())
	}
	return min(total, peak-before)
}

// A firstError keeps the first error from inside timed code.
type firstError struct{ err error }

func (f *firstError) keep(err error) {
	if f.err == nil {
		f.err = err
	}
}
