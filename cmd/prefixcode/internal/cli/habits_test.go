package cli

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"
	"time"
	"unicode/utf8"
)

func TestDataBeforeDamageIsGivenOut(t *testing.T) {
	inFolder(t)
	mustRun(t, prose, "build --count bytes --output json -o bits.json")
	mustRun(t, prose, "build --count bytes --output json -o text.json --alphabet ACGT")
	for pack, unpack := range map[string]string{
		"compress": "decompress", "encode --code bits.json": "decode --code bits.json", "encode --code text.json": "decode --code text.json",
	} {
		good := mustRun(t, prose, pack)
		for _, damaged := range []string{good + "junk", good[:len(good)-2], strings.Replace(good+"junk", fmt.Sprintf("\n%d bytes", len(prose)), "?", 1)} {
			if r := run(t, damaged, unpack); r.status != 1 || r.stdout != prose {
				t.Errorf("%s: %+v", unpack, r)
			}
			run(t, damaged, unpack+" -o partial")
			expectFiles(t, "bits.json", "text.json")
		}
	}
}

func TestWrappedEOFIsAFailure(t *testing.T) {
	inFolder(t, "code", "a 0\nb 1\n", "digits", "symbol,codeword\n1,1\n2,0\n")
	for _, c := range [][2]string{
		{"count", "ab"}, {"build", "1 2 3"}, {"check", mustRun(t, "1 2", "build --output json")},
		{"encode --code code", "ab"}, {"encode --code digits", ""}, {"decode --code code", ""},
		{"decode --code code", mustRun(t, "ab", "encode --code code")}, {"decode --code code", mustRun(t, "ab", "encode --code code")[:18]},
	} {
		var stderr bytes.Buffer
		stdin := io.MultiReader(strings.NewReader(c[1]), iotest.ErrReader(fmt.Errorf("line dropped: %w", io.EOF)))
		if status := Run(t.Context(), strings.Fields(c[0]), stdin, io.Discard, &stderr); status != 1 || !strings.Contains(stderr.String(), "line dropped") {
			t.Errorf("%q: status %d, %s", c, status, &stderr)
		}
	}
}

func TestCSVIsInertUnderAnySeparator(t *testing.T) {
	inFolder(t)
	live := regexp.MustCompile(`(?m)(^|[,;:|\t ])"*[-=+@＝＋－＠]`)
	for _, symbol := range []string{"x;=1+1", "＝1", "'＝1", "a,@b", "a\t=1", " =1", "x|＋1", `x;"-1`, "=1;=2", "\x00;=1", "e-mail"} {
		writeFile(t, "w.json", strings.ReplaceAll(fmt.Sprintf(`{%q: 2, "y": 1}`, symbol), `\x00`, `\u0000`))
		csv := mustRun(t, "", "build w.json --output csv")
		if live.MatchString(csv) {
			t.Errorf("live: %s", csv)
		}
		mustRun(t, csv, "check --weights w.json")
	}
	writeFile(t, "w.json", `{"x;=1+1": 1, "＝1": 1, "'＝1": 1, "=1;=2": 1}`)
	mustRun(t, "symbol,weight,length,codeword\nx;=1+1,1,2,00\n＝1,1,2,01\n'＝1,1,2,10\n'=1;=2,1,2,11\n", "check --weights w.json") // as first released
}

func TestHelpFitsAndIsGrouped(t *testing.T) {
	for _, name := range []string{"", "build", "count", "check", "tradeoff", "encode", "decode", "compress", "decompress"} {
		for line := range strings.SplitSeq(mustRun(t, "", name+" --help"), "\n") {
			if utf8.RuneCountInString(line) > helpWidth {
				t.Errorf("%s: too wide: %s", name, line)
			}
		}
	}
	grouped := regexp.MustCompile(`(?s)\nConstraints:\n +--max-len L .*\nOutput:\n +--output FORM .*\nReading weights:\n.* --log-probs\[=BASE\] `)
	if help := mustRun(t, "", "build --help"); !grouped.MatchString(help) {
		t.Error(help)
	}
}

func TestHints(t *testing.T) {
	inFolder(t)
	for args, want := range map[string]string{
		"build --maxlen 3": "mean --max-len?", "build --max-length=3": "mean --max-len?", "build -max-len 3": "mean --max-len?",
		"build --raidx 3": "mean --radix?", "compress --output x": "mean --out?", "build --zzzzz": "--zzzzz\n",
		"build --output out.json": "use -o out.json", "tradeoff --output out.csv": "use -o out.csv",
		"build -o code.h": "--output c writes", "build -o A.JSON": "--output json writes", "tradeoff -o t.csv": "--output csv writes",
	} {
		if r := run(t, fibonacciTable, args); !strings.Contains(r.stderr, want) {
			t.Errorf("%s: %q lacks %q", args, r.stderr, want)
		}
	}
	for _, args := range []string{"build -o code.txt", "build -o code.h --output table", "build -o code.h --output c"} {
		if r := run(t, fibonacciTable, args); r != (result{}) {
			t.Errorf("%s: %+v", args, r)
		}
	}
	if !strings.Contains(endOfInputKeys("windows"), "Ctrl-Z") {
		t.Error("Windows ends input with Ctrl-Z")
	}
}

func TestProgressOverSeveralFiles(t *testing.T) {
	inFolder(t, "a", strings.Repeat("a", 1000), "b", strings.Repeat("b", 3000))
	c := &console{batch: &progress{size: totalSize([]string{"a", "b", "missing"})}}
	g := newGauge("3 files", c.batch)
	for _, step := range [][2]string{{"a", `^3 files 25% \|█{5} {15}\| 2.0 kB/s$`}, {"b", `^3 files \S$`}} {
		err := c.read(step[0], func(_ string, r io.Reader) error {
			_, err := io.Copy(io.Discard, r)
			return err
		})
		if line := g.line(time.Second / 2); err != nil || !regexp.MustCompile(step[1]).MatchString(line) {
			t.Errorf("after %s: %q, %v", step[0], line, err)
		}
	}
}
