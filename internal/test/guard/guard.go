// Package guard gives tests memory beside a guard page, so that a kernel that strays crashes.
package guard

import (
	"testing"
	"unsafe"
)

// Words is Bytes for n 32-bit words.
func Words(t testing.TB, n int, atEnd bool) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(Bytes(t, 4*n, atEnd)))), n)
}
