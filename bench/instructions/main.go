// Command instructions counts the arm64 instructions that some jobs run, under qemu-user-static.
//
//	go run ./instructions [-text FILE] [-tags TAGS] [-functions N] [PART OF A JOB'S NAME]
//
// It builds itself for arm64, runs that copy with qemu's log of every block of
// instructions, and adds up what runs between two marks. These are counts, not timings.
package main

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

var (
	textFile  = flag.String("text", "", "file of 64 KiB of text or more (default: the Go installation's copy of Newton's Opticks)")
	tags      = flag.String("tags", "", "build tags for the arm64 copy, such as purego")
	functions = flag.Int("functions", 0, "list this many of each job's busiest functions")
	guest     = flag.Bool("guest", false, "be the arm64 copy: run the jobs on the text from standard input")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	run := report
	if *guest {
		run = runJobs
	}
	chosen := slices.DeleteFunc(jobs(), func(j job) bool { return !strings.Contains(j.name, flag.Arg(0)) })
	if len(chosen) == 0 {
		log.Fatalf("no job has %q in its name", flag.Arg(0))
	}
	if err := run(chosen); err != nil {
		log.Fatal(err)
	}
}

func report(chosen []job) error {
	text, err := readText()
	if err != nil {
		return err
	}
	profiles, err := emulate(text)
	if err != nil {
		return err
	}
	if len(profiles) != len(chosen) {
		return fmt.Errorf("qemu's log shows %d jobs of %d", len(profiles), len(chosen))
	}
	fmt.Println("| job | instructions | for each |\n|---|---|---|")
	for i, j := range chosen {
		p := profiles[i]
		fmt.Printf("| %s | %.2f | %s |\n", j.name, float64(p.total())/float64(j.units), j.unit)
		busiest := slices.SortedFunc(maps.Keys(p), func(a, b string) int { return cmp.Compare(p[b], p[a]) })
		for _, name := range busiest[:min(len(busiest), max(*functions, 0))] {
			fmt.Printf("| - %s | %.2f | |\n", filepath.Base(name), float64(p[name])/float64(j.units))
		}
	}
	return nil
}

// readText returns textBytes of text, in blocks spread evenly over the file.
func readText() ([]byte, error) {
	path := *textFile
	if path == "" {
		root, err := exec.Command("go", "env", "GOROOT").Output()
		if err != nil {
			return nil, fmt.Errorf("finding the Go installation: %w", err)
		}
		path = filepath.Join(strings.TrimSpace(string(root)), "src/testdata/Isaac.Newton-Opticks.txt")
	}
	all, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if len(all) < largeBlock {
		return nil, fmt.Errorf("%s holds under 64 KiB", path)
	}
	var text []byte
	for len(text) < textBytes {
		start := (len(all) - largeBlock) / (textBytes / largeBlock) * (len(text) / largeBlock)
		text = append(text, all[start:][:largeBlock]...)
	}
	return text, nil
}

// emulate builds the arm64 copy, and returns a profile for each job that it runs.
func emulate(text []byte) ([]profile, error) {
	folder, err := os.MkdirTemp("", "instructions")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	program := filepath.Join(folder, "guest")
	build := exec.Command("go", "build", "-tags", *tags, "-o", program, "github.com/prefixcode/prefixcode/bench/instructions")
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64")
	build.Stderr = os.Stderr
	if err := build.Run(); err != nil {
		return nil, fmt.Errorf("building for arm64: %w", err)
	}

	// The log runs to hundreds of megabytes, so it goes through a pipe.
	logReader, logWriter, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer logReader.Close()
	qemu := exec.Command("qemu-aarch64-static", "-d", "in_asm,exec,nochain", "-D", "/dev/fd/3", program, "-guest", flag.Arg(0))
	qemu.Env = append(os.Environ(), "GOGC=off", "GODEBUG=asyncpreemptoff=1")
	qemu.Stdin = bytes.NewReader(text)
	qemu.Stderr = os.Stderr
	qemu.ExtraFiles = []*os.File{logWriter}
	err = qemu.Start()
	logWriter.Close()
	if err != nil {
		return nil, fmt.Errorf("%w; Debian has it in qemu-user-static", err)
	}
	profiles, err := readLog(logReader)
	if err != nil {
		_ = qemu.Process.Kill() // it may have ended already
	}
	return profiles, cmp.Or(err, qemu.Wait())
}
