package cli

import (
	"strings"
	"testing"
)

func TestCompressFindsOrTakesTheStride(t *testing.T) {
	pairs, triples := "b"+strings.Repeat("ab", 5000), strings.Repeat("abc", 5000)
	for _, c := range []struct {
		data, flags string
		planes      bool
	}{{pairs, "", true}, {pairs, "--stride 1", false}, {triples, "", false}, {triples, "--stride 3", true}} {
		packed := mustRun(t, c.data, "compress "+c.flags)
		if len(packed) < 100 != c.planes || mustRun(t, packed, "decompress") != c.data {
			t.Errorf("%.6s with %q: %d bytes", c.data, c.flags, len(packed))
		}
	}
	for _, stride := range []string{"0", "-2", "256"} {
		if r := run(t, pairs, "compress --stride "+stride); r.status != 2 || !strings.Contains(r.stderr, "from 1 to 255") {
			t.Errorf("%s: %+v", stride, r)
		}
	}
}

func TestCompressFavorsDecoding(t *testing.T) {
	text := strings.Repeat("It was the best of times, it was the worst of times. ", 1000)
	usual, packed := mustRun(t, text, "compress"), mustRun(t, text, "compress --favor-decoding 2%")
	if packed == usual || len(packed) > len(usual)*102/100 || mustRun(t, packed, "decompress") != text {
		t.Errorf("%d bytes, and %d without the flag", len(packed), len(usual))
	}
	if mustRun(t, text, "compress --favor-decoding 0") != usual {
		t.Error("0 is not the default")
	}
	for _, share := range []string{"0.5", "-1%", "101%", "NaN%", "Inf%", "%", ""} {
		if r := run(t, text, "compress --favor-decoding="+share); r.status != 2 || !strings.Contains(r.stderr, "--favor-decoding") {
			t.Errorf("%q: %+v", share, r)
		}
	}
}
