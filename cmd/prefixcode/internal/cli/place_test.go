package cli

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

// symbolTable gives each of the symbols, which bars part, the same value in a column.
func symbolTable(symbols, column string, value int) string {
	table := "symbol\t" + column + "\n"
	for symbol := range strings.SplitSeq(symbols, "|") {
		table += fmt.Sprintf("%s\t%d\n", symbol, value)
	}
	return table
}

func TestSymbolNumbers(t *testing.T) {
	for _, c := range []struct{ format, symbols, numbers, note string }{
		{"deflate", "97|98|EOB", "[97 98 256]", ""},
		{"deflate", "0|1|end-of-block|257", "[0 1 256 257]", ""},
		{"deflate", `a|7|space|\n|0x80|256 (EOB)|260`, "[97 55 32 10 128 256 260]", ""},
		{"deflate", "0|1|2|x", "[48 49 50 120 256]", "as characters"},
		{"deflate", "the|a|of|12|and", "[0 1 2 3 4 256]", "by row"},
		{"deflate-dist", "a|b|c", "[0 1 2]", "by row"},
		{"deflate-precode", "0|1|2|3|4|5|6|7|8|9|10|11|12|13|14|15|copy", "[0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16]", "by row"},
		{"zstd", "0a|41|ff", "[10 65 255]", "hexadecimal"},
		{"jpeg", "01|0A|F0", "[1 10 240]", ""},
		{"jpeg", "1|11|F0|EOB", "[1 17 240 0]", "hexadecimal"},
		{"jpeg", "00|01|11|21", "[0 1 17 33]", "hexadecimal"},
		{"jpeg", "08|09|10|11", "[8 9 10 11]", "decimal"},
		{"jpeg", "1|17|240", "[1 17 240]", ""},
		{"jpeg", "1|17|ZRL", "[1 17 240]", "decimal"},
		{"jpeg", "0/0 (EOB)|0/A|1/1|14/10|(2,1)|F/0", "[0 10 17 234 33 240]", ""},
		{"jpeg", "a|b|c", "[97 98 99]", ""},
		{"bzip2", "EOB|RUNA|RUNB|2|3", "[4 0 1 2 3]", ""},
	} {
		r := run(t, symbolTable(c.symbols, "count", 5), "build --output json --for "+c.format)
		var saved struct{ Symbols []struct{ Number int } }
		if err := json.Unmarshal([]byte(r.stdout), &saved); err != nil {
			t.Errorf("%+v: %+v", c, r)
			continue
		}
		got := strings.NewReplacer("{", "", "}", "").Replace(fmt.Sprint(saved.Symbols))
		if got != c.numbers || !strings.Contains(r.stderr, c.note) || c.note == "" && r.stderr != "" {
			t.Errorf("%+v: got %s and %q", c, got, r.stderr)
		}
	}
}

func TestSymbolsThatCannotBePlaced(t *testing.T) {
	for _, c := range []struct{ format, symbols, message string }{
		{"deflate", "97|98|ESC", `"ESC" in row 3`},
		{"deflate", "97|98|AB", `"AB" in row 3`},
		{"deflate", "97|98|x", `"x" in row 3`},
		{"deflate", "a|b|é", `"é" in row 3`},
		{"deflate", "literal|match|EOB", `"literal" in row 1`},
		{"deflate", "-1|0|1", `"-1" in row 1`},
		{"deflate", "65|0x41|66", "both number 65"},
		{"deflate", "97|256|EOB", "both number 256"},
		{"deflate", "97|256|286", "0 to 285"},
		{"zstd", "300|70000|x", `"70000" in row 2`},
		{"zstd", "1|2|99999999999999999999", "past the last"},
		{"zstd", "1|2|EOB", `"EOB" in row 3`},
		{"jpeg", "F0|ZRL|01", "both number 240"},
		{"jpeg", "0/1|0/2|16/0", `"16/0" in row 3`},
		{"jpeg", "F0|161|1", `"161" in row 2`},
		{"bzip2", "RUNA|RUNB|1", "both number 1"},
	} {
		for command, column := range map[string]string{"build": "count", "check": "length"} {
			r := run(t, symbolTable(c.symbols, column, 2), command+" --for "+c.format)
			if r.status != 1 || !strings.Contains(r.stderr, c.message) {
				t.Errorf("%s %+v: %+v", command, c, r)
			}
		}
	}
}

func TestWeightsMeetTheCodeByNumber(t *testing.T) {
	for _, c := range []struct{ flags, code, weights string }{
		{"--for deflate", "symbol,length\n97,1\n98,2\n256,2\n", "a 5\nb 2\nEOB 1\n"},
		{"--for jpeg", "symbol,length\n0/1,1\nEOB,2\nF/0,3\n", "symbol,count\nF0,1\n00,3\n01,9\n"},
		{"--count bytes", "symbol,length\n0,1\n1,2\n2,2\n", "\x00\x00\x00\x01\x02"},
		{"--count bytes", "symbol,length\n0,1\n1,2\n2,2\n", "00012"},
	} {
		inFolder(t, "weights", c.weights)
		if got := mustRun(t, c.code, "check --weights weights "+c.flags); !strings.Contains(got, "the code is optimal") {
			t.Errorf("%+v: got\n%s", c, got)
		}
	}
}

func TestFewNumeralsStandForBytes(t *testing.T) {
	const table = "symbol,count\n3,9\n1,4\n0,2\n2,2\n"
	for _, code := range []string{
		"symbol,length\n3,1\n1,2\n2,3\n0,3\n",
		"symbol,codeword\n0,0\n1,10\n2,110\n3,111\n",
		mustRun(t, table, "build --output json"),
		mustRun(t, table, "build --output json --alphabet xyz"),
	} {
		inFolder(t, "code", code)
		for _, data := range []string{"\x00\x01\x02\x03\x03", "01233", ""} {
			if got := mustRun(t, mustRun(t, data, "encode --code code"), "decode --code code"); got != data {
				t.Errorf("%q gives %q back as %q", code, data, got)
			}
		}
		if r := run(t, "\x001", "encode --code code"); r.status != 1 {
			t.Errorf("%q encodes a mix of bytes and digits: %+v", code, r)
		}
	}
	inFolder(t, "code", mustRun(t, "97 5\n98 3\nEOB 1\n", "build --output json --for deflate"))
	if got := mustRun(t, mustRun(t, "abba", "encode --code code"), "decode --code code"); got != "abba" {
		t.Errorf("numerals beside EOB give %q", got)
	}
}
