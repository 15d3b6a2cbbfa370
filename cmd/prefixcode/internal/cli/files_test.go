package cli

import (
	"flag"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"
)

var update = flag.Bool("update", false, "write the golden files; only for a new format version")

const prose = "It was the best of times,\r\nit was the wörst of times \xff\x00 12 日本\n\n  no final newline"

func TestEncodeRoundTrip(t *testing.T) {
	inFolder(t)
	for _, data := range []string{prose, "", "x", strings.Repeat(prose, 3000), strings.Repeat("long", 30_000)} {
		for _, kind := range kindNames {
			for _, flags := range []string{"", "--radix 3", "--radix 65536", "--alphabet ACGT", "--alphabet=\x01\x02", "--lengths 2,70"} {
				if len(data) > 1000 && kind == "runes" {
					continue
				}
				mustRun(t, data, "build --output json -o code.json --count "+kind+" "+flags)
				if got := mustRun(t, mustRun(t, data, "encode --code code.json"), "decode --code code.json"); got != data {
					t.Errorf("%s %s: %d bytes come back as %d", kind, flags, len(data), len(got))
				}
			}
		}
	}
}

func TestEncodeWithCodesFromElsewhere(t *testing.T) {
	inFolder(t)
	for _, c := range []struct{ code, flags, data string }{
		{"1 0 2 2", "", "\x00\x02\x03"},
		{"symbol,codeword\n97,1\n98,01\n256,00\n", "", "abba"},
		{"symbol,codeword\n1,1\n12,01\n\" \",00\n", "", "12 1"},
		{"symbol,codeword\n1,1\n2,0\n", "", "1221"},
		{"symbol,codeword\n1,1\n22,0\n", "--count words", "22"},
		{"mov 0\ncmp 10\n", "--count lines", "cmp\nmov\n"},
		{"symbol,codeword\nend,00\n\"\"\"a b\\n\"\"\",01\n\"\"\"c\\n\"\"\",1\n", "", "c\na b\nend"},
		{"é 0\nx 10\n", "", "éxé"},
	} {
		writeFile(t, "code", c.code)
		if got := mustRun(t, mustRun(t, c.data, "encode --code code "+c.flags), "decode --code code"); got != c.data {
			t.Errorf("%q: got %q", c.code, got)
		}
	}
}

func TestDecodeRefusesDamage(t *testing.T) {
	inFolder(t)
	for _, flags := range []string{"", "--radix 5", "--alphabet ACGT"} {
		mustRun(t, prose, "build --count words --output json -o code.json "+flags)
		mustRun(t, prose, "build --count words --output json -o other.json --fringe 0 "+flags)
		good := mustRun(t, prose, "encode --code code.json")
		if r := run(t, good, "decode --code other.json"); r.status != 1 || !strings.Contains(r.stderr, "another code") {
			t.Errorf("%s, with another code: %+v", flags, r)
		}
		damaged := []string{good + "x"}
		for at := range len(good) {
			damaged = append(damaged, good[:at], good[:at]+string([]byte{good[at] ^ 2})+good[at+1:], good[:at]+good[at+1:])
		}
		for _, file := range damaged {
			// The text form can lose its last line feed and still be whole.
			if r := run(t, file, "decode --code code.json"); r.status != 1 && (r.stdout != prose || file+"\n" != good) {
				t.Fatalf("%s: %q gives %+v", flags, file, r)
			}
		}
	}
}

func TestGoldenFiles(t *testing.T) {
	for name, flags := range map[string]string{
		"words": "--count words --max-len 6", "dna": "--count runes --alphabet ACGT", "radix300": "--count lines --radix 300", "jpeg": "--count bytes --for jpeg",
	} {
		code, encoded := "testdata/v1-"+name+".json", "testdata/v1-"+name+".enc"
		if *update {
			mustRun(t, prose, "build --output json -o "+code+" "+flags)
			mustRun(t, prose, "encode --code "+code+" -o "+encoded)
		}
		if got := mustRun(t, "", "decode --code "+code+" "+encoded); got != prose {
			t.Errorf("%s decodes to %q", encoded, got)
		}
		if mustRun(t, prose, "build --output json "+flags) != readFile(t, code) || mustRun(t, prose, "encode --code "+code) != readFile(t, encoded) {
			t.Errorf("what is written differs from %s or %s", code, encoded)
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

	writeFile(t, "a.pfc", strings.TrimSuffix(readFile(t, "a.pfc"), readFile(t, "a.pfc")[400_000:]))
	for _, args := range []string{"decompress -f a.pfc", "decompress -t a.pfc", "decompress a.pfc -o c"} {
		if r := run(t, "", args); r.status != 1 || r.stdout != "" || !strings.Contains(r.stderr, "a.pfc: unexpected EOF (at byte") || readFile(t, "a") != data {
			t.Errorf("%s: %+v", args, r)
		}
	}
	expectFiles(t, "a", "a.pfc", "b", "b.pfc")
}

func TestFullDiskIsReported(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("no /dev/full")
	}
	for _, args := range []string{"compress", "count", "build --count bytes --output csv"} {
		if r := run(t, prose, args+" -o /dev/full"); r.status != 1 || !strings.Contains(r.stderr, "no space") {
			t.Errorf("%s: %+v", args, r)
		}
	}
}
