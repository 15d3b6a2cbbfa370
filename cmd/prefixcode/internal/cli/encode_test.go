package cli

import (
	"strings"
	"testing"
)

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
		if got := mustRun(t, "", "decode --code "+code+" "+encoded); got != prose {
			t.Errorf("%s decodes to %q", encoded, got)
		}
		if mustRun(t, prose, "build --output json "+flags) != readFile(t, code) || mustRun(t, prose, "encode --code "+code) != readFile(t, encoded) {
			t.Errorf("what is written differs from %s or %s", code, encoded)
		}
	}
}
