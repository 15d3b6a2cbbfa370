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
