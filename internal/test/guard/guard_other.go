//go:build !linux

package guard

import "testing"

// Bytes returns ordinary memory on this system.
func Bytes(_ testing.TB, n int, _ bool) []byte { return make([]byte, n) }
