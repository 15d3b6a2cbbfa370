package cli

import (
	"os"
	"runtime"
	"strings"
	"testing"
	"time"
)

func TestCompressFindsOrTakesTheStride(t *testing.T) {
	pairs, triples := "b"+strings.Repeat("ab", 5000), strings.Repeat("abc", 5000)
	for _, c := range []struct {
		data, flags string
		planes      bool
	}{{pairs, "", true}, {pairs, "--stride 1", false}, {triples, "", false}, {triples, "--stride 3", true}} {
		packed := mustRun(t, c.data, "compress "+c.flags)
		if (len(packed) < 100) != c.planes || mustRun(t, packed, "decompress") != c.data {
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

func TestCompressHabits(t *testing.T) {
	data := strings.Repeat(prose, 10_000)
	inFolder(t, "a", data, "b", "")
	then := time.Date(2020, 1, 2, 3, 4, 5, 0, time.UTC)
	if os.Chmod("a", 0o600) != nil || os.Chtimes("a", then, then) != nil {
		t.Fatal("cannot set up the file")
	}
	if r := run(t, "", "compress a missing b"); r.status != 1 || !strings.Contains(r.stderr, "1 of 3") {
		t.Errorf("%+v", r)
	}
	expectFiles(t, "a", "a.pfc", "b", "b.pfc")
	if info, err := os.Stat("a.pfc"); err != nil || info.Size() > int64(len(data))*2/3 || !info.ModTime().Equal(then) || runtime.GOOS != "windows" && info.Mode() != 0o600 {
		t.Errorf("a.pfc: %+v, %v", info, err)
	}

	writeFile(t, "a", "newer")
	for _, args := range []string{"compress a", "decompress a.pfc", "decompress b.pfc -o a", "compress a.pfc"} {
		if r := run(t, "", args); r.status != 1 || !strings.Contains(r.stderr, "-f") || readFile(t, "a") != "newer" {
			t.Errorf("%s: %+v", args, r)
		}
	}
	mustRun(t, "", "decompress -f a.pfc")
	if readFile(t, "a") != data || mustRun(t, "", "decompress -c a.pfc b.pfc a.pfc") != data+data || mustRun(t, mustRun(t, data, "compress"), "decompress -") != data {
		t.Error("the data does not come back")
	}

	writeFile(t, "a.pfc", readFile(t, "a.pfc")[:400_000])
	for _, args := range []string{"decompress -f a.pfc", "decompress -t a.pfc", "decompress a.pfc -o c"} {
		if r := run(t, "", args); r.status != 1 || r.stdout != "" || !strings.Contains(r.stderr, "a.pfc: unexpected EOF (at byte") || readFile(t, "a") != data {
			t.Errorf("%s: %+v", args, r)
		}
	}
	expectFiles(t, "a", "a.pfc", "b", "b.pfc")
}
