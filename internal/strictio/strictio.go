// Package strictio calls a reader or writer that may not keep to the contracts of package io.
package strictio

import (
	"errors"
	"io"
)

// ErrCount means that a Read or Write claimed fewer than no bytes, or more than it was given.
var ErrCount = errors.New("a Read or Write returned an impossible count")

// Read returns some bytes, an error or both. It gives up on a source that keeps
// returning nothing, after as many tries as package bufio. p must not be empty.
func Read(src io.Reader, p []byte) (int, error) {
	for range 100 {
		n, err := src.Read(p)
		if n < 0 || n > len(p) {
			return 0, ErrCount
		}
		if n > 0 || err != nil {
			return n, err
		}
	}
	return 0, io.ErrNoProgress
}

// Write writes all of p, or returns an error.
func Write(dst io.Writer, p []byte) (int, error) {
	n, err := dst.Write(p)
	possible := n >= 0 && n <= len(p)
	switch {
	case !possible && err == nil:
		return 0, ErrCount
	case !possible:
		return 0, err
	case n < len(p) && err == nil:
		return n, io.ErrShortWrite
	}
	return n, err
}

// IsEnd reports whether err is io.EOF itself. An error that wraps it is a failure.
func IsEnd(err error) bool {
	return err == io.EOF //nolint:errorlint // as package io demands
}
