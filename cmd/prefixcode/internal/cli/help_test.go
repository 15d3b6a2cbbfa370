package cli

import (
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestHelp(t *testing.T) {
	for _, cmd := range new(console).rootCommand().Commands() {
		if cmd.Name() == "help" || cmd.Name() == "completion" {
			continue
		}
		if help := mustRun(t, "", cmd.Name()+" --help"); !strings.Contains(help, "Examples:\n") || !strings.Contains(help, "prefixcode "+cmd.Name()+" ") {
			t.Errorf("%s has no example", cmd.Name())
		}
	}
	for args, want := range map[string]string{"--version": "prefixcode version ", "completion bash": "__start_prefixcode", "__complete build --for j": "jpeg"} {
		if got := mustRun(t, "", args); !strings.Contains(got, want) {
			t.Errorf("%s: got %q", args, got)
		}
	}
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
		"compress -dc": "use prefixcode decompress", "compress --test": "use prefixcode decompress",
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
