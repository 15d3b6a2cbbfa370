package cli

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"image/png"
	"regexp"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode"
)

func TestCheck(t *testing.T) {
	inFolder(t, "w.txt", "a 0.5\nb 0.3\nc 0.2\n", "data", "AAAB", "digits", "001")
	saved := mustRun(t, fibonacciTable, "build --output json --max-len 4")
	writeFile(t, "fib.txt", fibonacciTable)
	for _, c := range []struct {
		code, flags string
		status      int
		says        string
	}{
		{"a 0\nb 01\nc 11\n", "", 1, "prefix-free FAILED: the codeword 0 of symbol a starts the codeword 01 of symbol b"},
		{"1 2 2 2", "", 1, "Kraft sum 5/4"},
		{"2 2 100", "", 0, "Kraft sum about 0.5 "},
		{"1 2 3 3 200", "", 1, "Kraft sum about 1+6.22302e-61"},
		{"symbol,codeword\n0,0\n1,1\n", "--weights digits --count bytes", 0, "the code is optimal"},
		{"65535 65535 65535", "--radix 65536 --as lengths", 0, "Kraft sum about 2.91654e-315648 "},
		{"1 3 3", "", 0, "complete no"},
		{"a 1\nb 00\nc 01\n", "", 0, "canonical no, from the codeword 1 of symbol a on"},
		{"a 0\nb 10\nc 11\n", "--weights w.txt", 0, "canonical yes cost 1.5 optimal cost 1.5 distance 0, the code is optimal"},
		{"c 0\nb 10\na 11\n", "--weights w.txt", 0, "distance 0.3 (+20.0000%)"},
		{"2 2 1", "--weights w.txt --penalty square", 0, "cost 3.4 optimal cost 2.5"},
		{"a 0\nb 10\n", "--weights w.txt", 1, "symbol c has weight 0.2 but no codeword"},
		{"symbol,length\n66,1\n65,2\n", "--weights data --count bytes", 0, "cost 7 optimal cost 4"},
		{"a 1\nb 3\nc 3\n", "--max-len 2 --fringe 2 --distinct 1", 1, "FAILED: symbol b has length 3, above the max length 2 fringe met distinct lengths FAILED"},
		{"1 2 2", "--for jpeg", 1, "all-ones"},
		{"x 0\ny 12\n", "--radix 3 --as codewords", 0, "Kraft sum 4/9"},
		{saved, "--weights fib.txt", 0, "max length met cost 135 optimal cost 135"},
		{saved, "--weights fib.txt --max-len 9", 0, "distance 3"},
	} {
		r := run(t, c.code, "check "+c.flags)
		if r.status != c.status || !strings.Contains(strings.Join(strings.Fields(r.stdout), " "), c.says) {
			t.Errorf("%q with %s: got %+v, want %q", c.code, c.flags, r, c.says)
		}
	}
}

func TestCheckPassesWhatBuildMakes(t *testing.T) {
	inFolder(t, "letters", fibonacciTable, "numerals", "symbol,count\n9,5\n2,3\n17,1\n", "bare", "5 0 3 1", "words", "one 5\ntwo 3\nthree 1\n")
	for _, format := range append(prefixcode.Formats(), "") {
		for _, weights := range []string{"letters", "numerals", "bare", "words"} {
			code := mustRun(t, "", "build --output json "+weights, "--for", string(format))
			if got := mustRun(t, code, "check --weights "+weights); !strings.Contains(got, "the code is optimal") {
				t.Errorf("%s for %q:\n%s", weights, format, got)
			}
			for _, output := range []string{"csv", "lengths"} {
				if code := mustRun(t, "", "build "+weights+" --output "+output); !strings.Contains(mustRun(t, code, "check --weights "+weights), "the code is optimal") {
					t.Errorf("%s as %s is not found optimal", weights, output)
				}
			}
		}
	}
}

// FuzzCodeReader gives any bytes to check and encode as a code.
func FuzzCodeReader(f *testing.F) {
	for _, flags := range []string{"json", "csv", "lengths", "json --for jpeg", "json --radix 99 --penalty exp:0.5", "json --alphabet xyz --lengths 2,4"} {
		f.Add(mustRun(f, fibonacciTable, "build --output "+flags))
	}
	for _, code := range []string{"a 0\nb 1\n", `{"a": "0", "b": "1"}`, "| sym | len | hex |\n|---|---|---|\n| 97 | 1 | 0 |\n", "table\tBITS\tHUFFVAL\nx\t1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0\t97\n"} {
		f.Add(code)
	}
	folder := f.TempDir()
	writeFile(f, folder+"/data", "abba")
	writeFile(f, folder+"/weights", "a 2\nb 1\n")
	controls := regexp.MustCompile(`[\x00-\x08\x0b-\x1f\x7f]`)
	f.Fuzz(func(t *testing.T, code string) {
		if r := run(t, code, "check --weights", folder+"/weights"); r.status > 1 || controls.MatchString(r.stdout+r.stderr) {
			t.Fatalf("%+v", r)
		}
		if r := run(t, code, "encode --code -", folder+"/data"); r.status == 0 {
			path := t.TempDir() + "/encoded"
			writeFile(t, path, r.stdout)
			if got := mustRun(t, code, "decode --code -", path); got != "abba" {
				t.Fatalf("decoded %q", got)
			}
		}
	})
}

func TestTradeoff(t *testing.T) {
	for flags, want := range map[string]string{
		"":                                "3,3,22.7272727273,3,3,1,8\n4,2.5,2.27272727273,2,4,3,16\n5,",
		"--values 2,7":                    "2,,,,,,\n7,2.44444444444,0,1,7,7,128\n",
		"--sweep min-len":                 "2,2.46296296296,0.757575757576,2,6,5,64\n3,3,",
		"--sweep fringe":                  "0,3,22.7272727273,",
		"--sweep distinct --max-len 4":    "2,2.74074074074,12.1212121212,2,4,2,16\n",
		"--sweep radix --values 8":        "8,1,22.7272727273,1,1,1,8\n",
		"--sweep expansion --values 0,99": "0,2.44444444444,0,1,7,7,128\n99,3,",
	} {
		if got := mustRun(t, fibonacciTable, "tradeoff --output csv "+flags); !strings.Contains(got, "\n"+want) {
			t.Errorf("%q: got\n%s", flags, got)
		}
	}
	// 135 is 2.2727…% above 132.
	for flags, want := range map[string]float64{"--within 2.28%": 4, "--within 2.27%": 5, "--within 0": 7, "--sweep min-len --within 2%": 2} {
		var result struct{ Tightest float64 }
		if err := json.Unmarshal([]byte(mustRun(t, fibonacciTable, "tradeoff --output json "+flags)), &result); err != nil || result.Tightest != want {
			t.Errorf("%s: got %v, %v", flags, result.Tightest, err)
		}
	}
}

func TestTradeoffPlots(t *testing.T) {
	inFolder(t)
	for _, weights := range []string{"0 0", "7", fibonacciTable} {
		mustRun(t, weights, "tradeoff --plot a.png --sweep fringe")
		if table := mustRun(t, weights, "tradeoff --plot a.svg --within 3%"); !strings.Contains(table, "within 3%") {
			t.Errorf("got\n%s", table)
		}
	}
	if _, err := png.Decode(bytes.NewReader([]byte(readFile(t, "a.png")))); err != nil {
		t.Error(err)
	}
	if svg := readFile(t, "a.svg"); xml.Unmarshal([]byte(svg), new(struct{})) != nil || !strings.Contains(svg, ">23%<") {
		t.Errorf("the picture is not well-formed, or lacks a label")
	}
}
