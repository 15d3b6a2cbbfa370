package cli

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

func TestBareCodewords(t *testing.T) {
	inFolder(t, "abcd", "symbol codeword\nA 0\nB 10\nC 110\nD 111\n", "sky", "symbol codeword\nsun 0\nrain 10\nsnow-y 110\n",
		"numbers", "symbol codeword\n65 0\n20 10\n300 11\n", "dice", "symbol codeword\n1 0\n2 10\n3 11\n")
	mustRun(t, "a 4\nb 3\nc 2\n", "build --output json --alphabet ←↑→ -o arrows")
	mustRun(t, "a 4\nb 3\nc 2\n", "build --output json --radix 256 --min-len 2 -o wide")
	mustRun(t, "aab", "build --output json --count bytes -o counted")
	mustRun(t, "aa\n", "build --output json --count bytes -o fed")
	for _, c := range []struct {
		stdin, command string
		status         int
		stdout, stderr string
	}{
		{"ACD\n", "encode abcd --raw digits", 0, "0110111\n", ""},
		{"A C\nD", "encode abcd --raw digits", 0, "0110111\n", "white space"},
		{"AXD", "encode abcd --raw digits", 1, "", `"X" at position 1`},
		{"\ufeff0 110\r\n111\n", "decode abcd --raw digits", 0, "ACD", ""},
		{"011011", "decode abcd --raw digits", 1, "AC", "starts at digit 4: 11"},
		{"01\n102", "decode abcd --raw digits", 1, "AC", "line 2, column 3"},
		{"ACD", "encode abcd --raw hex", 0, "6e\n", "--symbols 3"},
		{"ACD", "encode abcd --raw bytes --pad ones --bit-order lsb", 0, "\xf6", "--symbols 3"},
		{"6e", "decode abcd --raw hex", 1, "ACD", "--symbols, from 3 to 4"},
		{"6e", "decode abcd --raw hex --symbols 4", 0, "ACDA", ""},
		{"6e", "decode abcd --raw hex --symbols 5", 1, "ACD", "at most 4 of the 5"},
		{"6e00", "decode abcd --raw hex --symbols 3", 1, "ACD", "from bit 7"},
		{"6f", "decode abcd --raw hex", 1, "ACD", "starts at bit 7, in byte 0; if the rest is padding, check --pad"},
		{"0xAA, 0Xaa \\x6:F", "decode abcd --raw hex --pad ones", 1, "BBBBBBBB", "column 15"},
		{"0xAA, 0Xaa:\\xA a\n", "decode abcd --raw hex --pad ones", 0, "BBBBBBBBBBBB", ""},
		{"aa6", "decode abcd --raw hex", 1, "BBBB", "half a byte"},
		{"", "decode abcd --raw bytes", 0, "", ""},
		{"sun  snow-y\nrain\n", "encode sky --raw digits", 0, "011010\n", ""},
		{"sun\r\nrain", "encode sky --raw digits --count lines", 0, "010\n", ""},
		{"sunrain", "encode sky --raw digits", 1, "", "white space between"},
		{"010", "decode sky --raw digits --count lines", 0, "sun\nrain\n", ""},
		{"010111", "decode sky --raw digits", 1, "sun rain\n", "from digit 3 on"},
		{"5c00", "decode sky --raw hex", 1, "sun rain\n", "from bit 3 on"},
		{"5f", "decode sky --raw hex --pad ones", 0, "sun rain\n", ""},
		{"65 300", "encode numbers --raw digits", 1, "", "--count words"},
		{"65 300", "encode numbers --raw digits --count words", 0, "011\n", ""},
		{"011", "decode numbers --raw digits", 1, "A", "position 1 stands for no byte"},
		{"010", "decode dice --raw digits", 0, "12", ""},
		{"010", "decode dice --raw digits --count bytes", 0, "\x01\x02", ""},
		{"→ ←", "decode arrows --raw digits", 0, "ca", ""},
		{"ca", "encode wide --raw digits", 0, "0.2.0.0\n", ""},
		{"ca", "encode wide --raw hex --bit-order lsb", 0, "00020000\n", ""},
		{"0.2 0.256", "decode wide --raw digits", 1, "c", "below the radix"},
		{"ab\r\n", "encode counted --raw digits", 0, "01\n", ""},
		{"a\nb", "encode counted --raw digits", 1, "", "at byte 1"},
		{"a\n", "encode fed --raw digits", 0, "10\n", "encoded too"},
		{"prefixcode text 1", "decode abcd --raw digits", 1, "", "without --raw"},
		{"0110111\n", "decode abcd", 1, "", "--raw digits"},
		{"0x6e\n", "decode abcd", 1, "", "--raw hex"},
		{"\x01\xfe", "decode abcd", 1, "", "--raw bytes"},
		{"→←", "decode arrows", 1, "", "--raw digits"},
		{"", "encode arrows --raw hex", 2, "", "power of 2"},
		{"", "encode abcd --pad ones", 2, "", "applies only"},
		{"", "decode abcd --raw digits --symbols 1", 2, "", "applies only"},
		{"", "decode abcd --count words", 2, "", "applies only"},
		{"", "decode abcd --raw hex --symbols -1", 2, "", "negative"},
	} {
		r := run(t, c.stdin, strings.Replace(c.command, " ", " --code ", 1))
		if r.status != c.status || r.stdout != c.stdout || !strings.Contains(r.stderr, c.stderr) || c.stderr == "" && r.stderr != "" {
			t.Errorf("%q | %s: %+v", c.stdin, c.command, r)
		}
	}
}

// Decoding must need --symbols exactly when encoding asks for it.
func TestBareCodewordsRoundTrip(t *testing.T) {
	inFolder(t)
	random := rand.New(rand.NewPCG(3, 4))
	advice := regexp.MustCompile(`--symbols \d+`)
	pick := func(words ...string) string { return words[random.IntN(len(words))] }
	for round := range 100 {
		letters, table := 1+random.IntN(12), ""
		for i := range letters {
			table += fmt.Sprintf("%c %d\n", 'a'+i, 1<<random.IntN(10))
		}
		mustRun(t, table, "build --output json -o code --radix "+pick("2", "2", "2", "4", "8", "64"))
		data := make([]byte, random.IntN(12))
		if round%50 == 0 {
			data = make([]byte, 140_000) // several batches
		}
		for i := range data {
			data[i] = byte('a' + random.IntN(letters))
		}
		for _, form := range []string{"digits", pick("hex", "bytes") + " --pad " + pick("zeros", "ones") + " --bit-order " + pick("msb", "lsb")} {
			flags := " --code code --raw " + form
			encoded := run(t, string(data), "encode"+flags)
			symbols := advice.FindString(encoded.stderr)
			blind := run(t, encoded.stdout, "decode"+flags)
			if (blind.status == 0) != (symbols == "") || !strings.HasPrefix(string(data), blind.stdout) {
				t.Fatalf("%q, %.40q,%s: encode says %q, and decode %q", table, data, flags, encoded.stderr, blind.stderr)
			}
			if got := mustRun(t, encoded.stdout, "decode"+flags+" "+symbols); got != string(data) {
				t.Fatalf("%q,%s: got %.40q, want %.40q", table, flags, got, data)
			}
		}
	}
}
