package main

import (
	"bytes"
	"log"
	"slices"
)

// A value is a vector that holds a register only from its first mention to its last.
// Sorting networks need that, as every comparator makes two values and ends two.
type value int

// lives tracks the values of the current kernel. Times are lines of its text.
var lives struct {
	start   int           // of the kernel's text in out
	made    value         // values so far
	last    map[value]int // mention of each
	holders []value       // of each register; nil during the rehearsal
}

// valueKernel runs body twice: a rehearsal that finds each value's last mention, and then for real.
func valueKernel(name string, argumentBytes int, body func()) {
	lives.start = out.Len()
	lives.last = map[value]int{0: -1} // 0 holds the free registers
	for _, holders := range [][]value{nil, make([]value, 32)} {
		out.Truncate(lives.start)
		lives.made = 0
		lives.holders = holders
		kernel(name, argumentBytes)
		body()
		emit("RET")
	}
}

func currentLine() int { return bytes.Count(out.Bytes()[lives.start:], []byte("\n")) }

func newValue() value {
	lives.made++
	return lives.made
}

// held mentions v in the next instruction, and returns its register.
func (v value) held() vector {
	line := currentLine()
	if lives.holders == nil {
		lives.last[v] = line
		return 0
	}
	if !slices.Contains(lives.holders, v) {
		free := slices.IndexFunc(lives.holders, func(holder value) bool { return lives.last[holder] < line })
		if free < 0 {
			log.Fatal("out of vectors")
		}
		lives.holders[free] = v
	}
	return vector(slices.Index(lives.holders, v))
}

// valueLoop is loopUntil, and keeps for the next round the earlier values that the body mentions.
func valueLoop(cursor, end register, body func()) {
	earlier, start := lives.made, currentLine()
	loopUntil(cursor, end, body)
	for v := value(1); v <= earlier; v++ {
		if lives.last[v] >= start {
			lives.last[v] = max(lives.last[v], currentLine())
		}
	}
}
