package cli

import (
	"bytes"
	"errors"
	"io"
	"os"
	"slices"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// readProblem reads the weights, and returns the rules with any limits matched to their symbols.
func (c *console) readProblem(source weightSource, paths []string, rules codebook.Rules) (*weights.Table, codebook.Rules, error) {
	file, err := c.readLimits(rules.LimitsFile, &source, orStdin(paths))
	if err != nil {
		return nil, rules, err
	}
	t, err := c.readWeights(source, paths)
	if err == nil && file != nil {
		t = codebook.Alphabet(t, rules)
		rules.Limits, err = codebook.BindLimits(file, t, rules.For, nil)
	}
	if err != nil {
		return nil, rules, err
	}
	return t, rules, c.notePlacement(t, rules.For)
}

// readLimits returns nil if there is no path. If that is among the files of the weights, it tells their source so.
func (c *console) readLimits(path string, source *weightSource, weightPaths []string) (limits *weights.Limits, err error) {
	if path == "" {
		return nil, nil
	}
	shared := slices.ContainsFunc(weightPaths, func(other string) bool { return sameInput(path, other) })
	if shared && source.count != "" {
		return nil, usageError{errors.New("--count reads raw data, so --limits needs a file of its own")}
	}
	source.options.WithLimits = shared
	options := source.options
	options.Note = c.note
	if _, err := weights.NewReader(options); err != nil {
		return nil, usageError{err}
	}
	err = c.read(path, func(name string, r io.Reader) error {
		data, err := readAll(r)
		if err != nil {
			return err
		}
		if shared && path == "-" {
			c.stdin = bytes.NewReader(data)
		}
		if shared {
			limits, err = weights.ReadLimits(name, bytes.NewReader(data), options)
		} else {
			limits, err = readOwnLimits(name, data, options)
		}
		return err
	})
	return limits, err
}

// readOwnLimits tries the flags that say how the weights are written, and then detection, since the two files may differ.
func readOwnLimits(name string, data []byte, o weights.Options) (*weights.Limits, error) {
	flagged := weights.Options{Options: sheet.Options{Separator: o.Separator, Encoding: o.Encoding}, Note: o.Note}
	limits, err := weights.ReadLimits(name, bytes.NewReader(data), flagged)
	if err != nil && flagged.Options != (sheet.Options{}) {
		if limits, err := weights.ReadLimits(name, bytes.NewReader(data), weights.Options{Note: o.Note}); err == nil {
			return limits, nil
		}
	}
	return limits, err
}

// readAll keeps room for the rows that the text becomes.
func readAll(r io.Reader) ([]byte, error) {
	const piece, growth = 1 << 20, 8
	var data bytes.Buffer
	for {
		n, err := data.ReadFrom(io.LimitReader(r, int64(max(data.Len(), piece))))
		if err == nil && data.Len() >= piece {
			err = memory.Reserve(growth * int64(data.Len()))
		}
		if err != nil || n < piece {
			return data.Bytes(), err
		}
	}
}

func sameInput(a, b string) bool {
	if a == "-" || b == "-" {
		return a == b
	}
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// limitsFor returns the limits that a listing is checked against: the file's, or else its own.
func limitsFor(l *codebook.Listing, rules codebook.Rules, file *weights.Limits, given func() (*weights.Table, error)) (*codebook.Limits, error) {
	if file == nil {
		if rules.Limits == nil || rules.For == "" || l.Rules.For != "" {
			return rules.Limits, nil
		}
		p, err := l.Placement(rules.For)
		return rules.Limits.Spread(p.Numbers), err // they were saved by row
	}
	t, err := given()
	if err != nil {
		return nil, err
	}
	if l.Table.Symbols == nil && t != nil && t.Symbols != nil { // bare lengths have the names of the weights
		return codebook.BindLimits(file, codebook.Alphabet(t, rules), rules.For, nil)
	}
	return codebook.BindLimits(file, l.Table, rules.For, l.Numbers)
}
