package memory

import (
	"errors"
	"strings"
	"testing"
)

func TestReserve(t *testing.T) {
	if err := Reserve(8 << 20); err != nil {
		t.Error(err)
	}
	if err := Reserve(1 << 60); !errors.Is(err, ErrShort) {
		t.Errorf("an exabyte: got %v", err)
	}
}

func TestRefusalNamesTheTightestLimit(t *testing.T) {
	limits := func() []limit { return []limit{{"wide", 1 << 30, true}, {"narrow", 512 << 20, false}} }
	if err := reserve(400<<20, 1<<20, limits); err != nil {
		t.Error(err)
	}
	if err := reserve(500<<20, 1<<20, limits); err == nil || !strings.Contains(err.Error(), "narrow leaves 424") {
		t.Errorf("got %v", err)
	}
}
