package cli

import (
	"strings"
	"testing"
)

func TestCheckFollowsTheFormatsText(t *testing.T) {
	repeat := strings.Repeat
	fixed := repeat("8 ", 144) + repeat("9 ", 112) + repeat("7 ", 24) + repeat("8 ", 8)
	inFolder(t, "skewed", "99 1 1 1 1 1", "ones", repeat("1 ", 256), "none", "0 0")
	for _, c := range []struct {
		code, flags string
		status      int
		says        string
	}{
		{fixed, "--for deflate --weights ones", 0, "this is the fixed code"},
		{repeat("8 ", 224) + repeat("9 ", 64), "--for deflate", 1, "only the symbols 0 to 285"},
		{repeat("0 ", 256) + "1", "--for deflate --weights none", 0, "older decoders"},
		{repeat("0 ", 256) + "2", "--for deflate", 1, "complete code"},
		{repeat("5 ", 32), "--for deflate-dist --weights skewed", 0, "symbols 30 and 31"},
		{repeat("5 ", 32), "--for deflate-dist --weights skewed --min-len 5", 0, "none among the codes"},
		{"0 0 1", "--for deflate-dist", 0, "older decoders"},
		{"0 0 0", "--for deflate-dist --weights none", 0, "the code is optimal"},
		{"0 0 1", "--for deflate-precode", 1, "2 or more"},
		{"0 0 0", "--for webp", 0, "lone symbol 0"},
		{"0 0 0", "--for brotli", 1, "1 or more"},
		{"1 4 4 4 4 4", "--for bzip2 --distinct 2 --weights skewed", 0, "costs 93 less"},
		{"3 3 3 3 3 3", "--for bzip2 --distinct 1 --weights skewed", 0, "lbzip2"},
		{"1 4 4 4 4 4 4 4 4", "--for zstd --distinct 2 --weights skewed", 0, "cost 119 optimal cost 119"},
		{"1 4 4 4 4 4 4 4 4", "--for zstd --distinct 2 --weights skewed --penalty expansion:1", 0, "cost 124 optimal cost 124"},
		{"2 2 3 3 3 3", "--for bzip2 --min-len 2 --weights skewed", 0, "cost 212 optimal cost 212"},
		{repeat("9 ", 255) + "10", "--for jpeg --min-len 9 --weights ones", 0, "cost 2305 optimal cost 2305"},
	} {
		r := run(t, c.code, "check --as lengths "+c.flags)
		if r.status != c.status || !strings.Contains(oneLine(r.stdout), c.says) {
			t.Errorf("%.20q with %s: got %+v, want %q", c.code, c.flags, r, c.says)
		}
	}
}

func TestCountedBytesGetTheWholeTable(t *testing.T) {
	inFolder(t, "some", "aabc", "empty", "")
	for format, size := range map[string]int{"deflate": 286, "jpeg": 256, "brotli": 256, "webp": 256, "zstd": 256} {
		for _, data := range []string{"some", "empty"} {
			build := "build --count bytes --for " + format + " " + data
			if got := strings.Count(mustRun(t, "", build+" --output lengths"), "\n"); got != size {
				t.Errorf("%s lists %d lengths", build, got)
			}
			for _, flags := range []string{" --keep-zeros", " --distinct 1 --min-len 5"} {
				code := mustRun(t, "", build+flags+" --output json")
				if got := mustRun(t, code, "check --count bytes --weights "+data); !strings.Contains(got, "the code is optimal") {
					t.Errorf("%s%s:\n%s", build, flags, got)
				}
			}
			if got := "\n" + mustRun(t, "", build+" --keep-zeros --output lengths"); strings.Contains(got, "\n0\n") {
				t.Errorf("%s --keep-zeros leaves a symbol out", build)
			}
		}
	}
}

func TestCheckMatchesCountedBytesToAFilledList(t *testing.T) {
	inFolder(t, "data", "aaaaaaaaaaaabcdef")
	for _, format := range []string{"deflate", "deflate-dist", "deflate-precode", "zstd", "bzip2"} {
		flags := " --count bytes --distinct 2 --for " + format
		code := mustRun(t, "", "build data --output lengths"+flags)
		if got := mustRun(t, code, "check --weights data"+flags); !strings.Contains(got, "the code is optimal") {
			t.Errorf("%s:\n%s", format, got)
		}
	}
}
