package main

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"
)

// race runs the contenders in turn until the budget is spent, so that noise
// falls on all alike, and returns each one's median time in seconds, or its least under -fastest.
func race(contenders ...func()) []float64 {
	samples := make([][]float64, len(contenders))
	for begun := time.Now(); len(samples[0]) < 3 || time.Since(begun) < *budget; {
		for i, run := range contenders {
			start := time.Now()
			run()
			samples[i] = append(samples[i], time.Since(start).Seconds())
		}
	}
	medians := make([]float64, len(contenders))
	for i, times := range samples {
		slices.Sort(times)
		medians[i] = times[len(times)/2]
		if *fastest {
			medians[i] = times[0]
		}
	}
	return medians
}

// allocated returns the bytes that run allocates, which bounds its peak use.
func allocated(run func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

func printHeader(columns ...string) {
	fmt.Println()
	printRow(columns...)
	fmt.Println(strings.Repeat("|---", len(columns)) + "|")
}

func printRow(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

// A firstError keeps the first error from inside timed code.
type firstError struct{ err error }

func (f *firstError) keep(err error) {
	if f.err == nil {
		f.err = err
	}
}
