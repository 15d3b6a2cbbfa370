package main

import (
	"bytes"
	"fmt"
	"io"
	"runtime"

	"github.com/prefixcode/prefixcode/huff"
)

func benchStreams() error {
	classes, err := corpus()
	if err != nil {
		return err
	}
	fmt.Println("\nMB/s of plain data through Writer and Reader, checksums included, and all that each allocates.")
	printHeader("data", "job", "one core", "two cores", "speed-up", "memory")
	for _, c := range classes {
		data := bytes.Repeat(c.data, 1+(128<<20)/len(c.data))
		var first firstError
		compress := func(dst io.Writer) {
			w := huff.NewWriter(dst)
			_, err := w.Write(data)
			first.keep(err)
			first.keep(w.Close())
		}
		var packed bytes.Buffer
		compress(&packed)
		streamRow(c.name, "compress", len(data), func() { compress(io.Discard) })
		streamRow(c.name, "decompress", len(data), func() {
			_, err := io.Copy(io.Discard, huff.NewReader(bytes.NewReader(packed.Bytes())))
			first.keep(err)
		})
		if first.err != nil {
			return first.err
		}
	}
	return nil
}

func streamRow(name, job string, plainBytes int, run func()) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	on := func(cores int) func() {
		return func() {
			runtime.GOMAXPROCS(cores)
			run()
		}
	}
	times, megabytes := race(on(1), on(2)), float64(plainBytes)/1e6
	printRow(name, job, fmt.Sprintf("%.0f", megabytes/times[0]), fmt.Sprintf("%.0f", megabytes/times[1]),
		fmt.Sprintf("**%.2f**", times[0]/times[1]), size(allocated(on(2))))
}
