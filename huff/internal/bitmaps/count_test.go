package bitmaps

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/guard"
)

func TestCountNear(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 200 {
		first, spread := uint8(random.IntN(257-Window)), 1+random.IntN(2*Window)
		data := guard.Bytes(t, random.IntN(40)*windowBlock+round%3, true)
		var want [256]uint32
		for i := range data {
			data[i] = first + uint8(random.IntN(spread)-round%2)
			want[data[i]]++
		}
		eachInstructionSet(func(bool) {
			counts := [256]uint32{1, 2, 3}
			if new(Counter).CountNear(&counts, data, first); counts != want {
				t.Fatalf("round %d, instruction set %d: wrong counts", round, instructionSet)
			}
		})
	}
}

// checkCounts holds Count and CountLanes to plain counting, in every instruction set.
func checkCounts(t *testing.T, counter *Counter, data []byte) {
	t.Helper()
	var want [256]uint32
	var wantTallies [Lanes][256]uint16
	for i, b := range data {
		want[b]++
		wantTallies[i%Lanes][b]++
	}
	eachInstructionSet(func(bool) {
		plain, byLane := [256]uint32{1}, [256]uint32{1}
		counter.Count(&plain, data)
		counter.CountLanes(&byLane, data)
		if plain != want || byLane != want || *counter.Tallies() != wantTallies {
			t.Fatalf("%d bytes, instruction set %d: wrong counts", len(data), instructionSet)
		}
	})
}

// Runs of one value fill a bin and a tally to the brim.
func TestCountLanes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var counter Counter
	for round := range 120 {
		size := 2 + random.IntN(1<<(8+round%11))
		data := randomData(random, size)
		if round%3 == 0 {
			data = bytes.Repeat([]byte{byte(round * 64 / 3)}, size)
		}
		checkCounts(t, &counter, guarded(t, data, round%2 == 0))
	}
	checkCounts(t, &counter, make([]byte, 512<<10-Lanes))
}

// The fast histograms guess from some bytes what the next will be. Here the guess is often wrong.
func TestCountDataThatChanges(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	var counter Counter
	for round := range 100 {
		var data []byte
		for len(data) < 24<<10+round<<10 {
			size := 2 + random.IntN(1<<random.IntN(16))
			part := randomData(random, size)
			if period := 1 + random.IntN(8); period <= min(size, 4) {
				part = bytes.Repeat(part[:period], size/period)
			}
			data = append(data, part...)
		}
		checkCounts(t, &counter, guarded(t, data, true))
	}
}
