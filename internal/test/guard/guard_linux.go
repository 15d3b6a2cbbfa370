package guard

import (
	"os"
	"syscall"
	"testing"
)

// Bytes returns n bytes that end at a page that cannot be touched or, without atEnd, start at one.
func Bytes(t testing.TB, n int, atEnd bool) []byte {
	page := os.Getpagesize()
	size := (n/page + 1) * page
	mapped, err := syscall.Mmap(-1, 0, size+2*page, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := syscall.Munmap(mapped); err != nil {
			t.Error(err)
		}
	})
	open := mapped[page : page+size : page+size]
	if err := syscall.Mprotect(open, syscall.PROT_READ|syscall.PROT_WRITE); err != nil {
		t.Fatal(err)
	}
	if atEnd {
		return open[size-n:]
	}
	return open[:n:n]
}
