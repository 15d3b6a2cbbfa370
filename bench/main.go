// Command bench measures prefixcode beside its peers and prints Markdown tables.
//
//	go run . [-dir FOLDER] [SUITE...]
//
// Add -tags purego after "run" to measure the portable path.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"runtime/pprof"
	"slices"
	"time"
)

type suite struct {
	name string
	run  func() error
}

var suites = []suite{
	{"builder", benchBuilder},
	{"large", benchLarge},
	{"reserved", benchReserved},
	{"limits", benchLimits},
	{"hard", benchHard},
	{"methods", benchMethods},
	{"ordered", benchOrdered},
	{"digits", benchDigits},
	{"blocks", benchBlocks},
	{"favor", benchFavor},
	{"arrays", benchArrays},
	{"streams", benchStreams},
	{"records", benchRecords},
	{"words", benchWords},
}

var (
	folder  = flag.String("dir", "", "folder of files to take data from (default: the Go installation)")
	model   = flag.String("model", "", "file of float32 weights for the arrays suite, such as a .safetensors")
	fastest = flag.Bool("fastest", false, "take the fastest run in place of the median, for a busy machine")
	budget  = flag.Duration("time", 2*time.Second, "time to spend on each row")
	profile = flag.String("cpuprofile", "", "write a CPU profile to this file")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := run(flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func run(names []string) error {
	var known []string
	for _, s := range suites {
		known = append(known, s.name)
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return fmt.Errorf("no suite %q; choose from %v", name, known)
		}
	}
	if *profile != "" {
		file, err := os.Create(*profile)
		if err != nil {
			return err
		}
		defer file.Close()
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	for _, s := range suites {
		if len(names) == 0 || slices.Contains(names, s.name) {
			fmt.Printf("\n## %s\n", s.name)
			if err := s.run(); err != nil {
				return fmt.Errorf("%s: %w", s.name, err)
			}
		}
	}
	return nil
}
