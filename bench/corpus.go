package main

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
)

const (
	corpusBytes = 32 << 20 // of each class
	fileBytes   = 4 << 20  // so that no one file makes the class
)

// A class is files of one sort, laid end to end.
type class struct {
	name string
	data []byte
}

// The sorts of file.
const (
	textFile = iota
	executable
	otherFile
)

// corpus reads the folder, or else the Go installation's programs and source.
var corpus = sync.OnceValues(func() ([]class, error) {
	roots := []string{*folder}
	if *folder == "" {
		out, err := exec.Command("go", "env", "GOROOT").Output()
		if err != nil {
			return nil, fmt.Errorf("finding the Go installation: %w", err)
		}
		root := strings.TrimSpace(string(out))
		roots = []string{root + "/bin/", root + "/pkg/tool/", root + "/src/"}
	}
	classes := []class{textFile: {name: "text"}, executable: {name: "executables"}, otherFile: {name: "other binary"}}
	for _, root := range roots {
		err := filepath.WalkDir(root+"/", func(path string, entry fs.DirEntry, err error) error {
			if err != nil || !entry.Type().IsRegular() {
				return err
			}
			data, err := readStart(path)
			if c := &classes[classify(data)]; len(c.data) < corpusBytes {
				c.data = append(c.data, data...)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	var found []class
	for sort, c := range classes {
		if len(c.data) >= 64<<10 && (*folder != "" || sort != otherFile) {
			found = append(found, c)
		}
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("%s holds under 64 KiB of any sort of file", roots[0])
	}
	return found, nil
})

func corpusText() ([]byte, error) {
	classes, err := corpus()
	if err != nil {
		return nil, err
	}
	if classes[0].name != "text" {
		return nil, fmt.Errorf("%s holds under 64 KiB of text", *folder)
	}
	return classes[0].data, nil
}

func readStart(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, fileBytes))
}

func classify(data []byte) int {
	for _, magic := range []string{"\x7fELF", "MZ\x90", "\xcf\xfa\xed\xfe"} {
		if bytes.HasPrefix(data, []byte(magic)) {
			return executable
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return otherFile
	}
	return textFile
}

// sample returns up to most blocks, spread evenly over data.
func sample(data []byte, size, most int) [][]byte {
	available := len(data) / size
	blocks := make([][]byte, min(available, most))
	for i := range blocks {
		blocks[i] = data[i*available/len(blocks)*size:][:size]
	}
	return blocks
}
