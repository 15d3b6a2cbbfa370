package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strconv"
)

// A profile is how many instructions ran in each function.
type profile map[string]int

func (p profile) total() (sum int) {
	for _, count := range p {
		sum += count
	}
	return sum
}

// readLog returns a profile for each run from startCounting to stopCounting, of that thread alone.
//
// qemu lists a block's instructions when it first meets them, with a disassembler or without:
//
//	0x00012340:  d65f03c0  ret
//
//	0x00012340:
//	OBJD-T: c0035fd6
//
// Each time that a thread, here 0, runs the block, it writes:
//
//	Trace 0: 0x7f0000000100 [0000000000000000/0000000000012340/00000001/00000200] main.f
func readLog(log io.Reader) ([]profile, error) {
	var (
		profiles []profile
		sizes    = make(map[uint64]int) // of the block at each address
		listed   uint64                 // the address of the block being listed, or 0
		counted  string                 // the thread, or none
		paused   bool                   // while the scheduler has the thread, which it takes every 10 ms
	)
	lines := bufio.NewScanner(log)
	lines.Buffer(make([]byte, 1<<16), 1<<20)
	for lines.Scan() {
		switch line := lines.Bytes(); {
		case bytes.HasPrefix(line, []byte("IN:")):
			listed = 0
		case bytes.HasPrefix(line, []byte("0x")):
			address, instruction, _ := bytes.Cut(line[2:], []byte(":"))
			if listed == 0 {
				listed = hexadecimal(address)
				sizes[listed] = 0
			}
			sizes[listed] += min(len(bytes.TrimSpace(instruction)), 1)
		case bytes.HasPrefix(line, []byte("OBJD-T: ")):
			sizes[listed] += (len(line) - len("OBJD-T: ")) / 8
		case bytes.HasPrefix(line, []byte("Trace ")):
			thread, rest, _ := bytes.Cut(line, []byte(":"))
			_, rest, _ = bytes.Cut(rest, []byte("/"))
			address, rest, _ := bytes.Cut(rest, []byte("/"))
			_, function, _ := bytes.Cut(rest, []byte("] "))
			switch {
			case string(function) == "main.startCounting":
				profiles = append(profiles, profile{})
				counted = string(thread)
			case string(function) == "main.stopCounting":
				counted = ""
			case string(thread) == counted:
				ours := bytes.HasPrefix(function, []byte("github.com/")) || bytes.HasPrefix(function, []byte("main."))
				paused = paused && !ours || bytes.HasPrefix(function, []byte("runtime.morestack"))
				if paused {
					continue
				}
				size := sizes[hexadecimal(address)]
				if size == 0 {
					return nil, fmt.Errorf("qemu's log lists no instructions for %q", line)
				}
				profiles[len(profiles)-1][string(function)] += size
			}
		}
	}
	return profiles, lines.Err()
}

// hexadecimal returns 0 for what is no number, and no block lies there.
func hexadecimal(digits []byte) uint64 {
	n, _ := strconv.ParseUint(string(digits), 16, 64)
	return n
}
