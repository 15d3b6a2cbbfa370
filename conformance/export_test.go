package conformance

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

var awkward = []string{`"`, `\`, "*/", "??/", "=1+1", "@SUM(1)", `<b>&amp;`, "\x1b[2J", "\x001", "a\nb", "\u202e", `\N`, "é,", ""}

func awkwardTable(t *testing.T) string {
	var pairs []string
	for i, symbol := range awkward {
		name, err := json.Marshal(symbol)
		if err != nil {
			t.Fatal(err)
		}
		pairs = append(pairs, fmt.Sprintf("%s: %d", name, i))
	}
	return "{" + strings.Join(pairs, ",") + "}"
}

// exportCases are a table and the flags for it.
func exportCases(t *testing.T) [][2]string {
	table := awkwardTable(t)
	return [][2]string{
		{table, ""}, {table, `--alphabet "\?`}, {table, "--radix 1000"}, {table, "--min-len 70"}, {table, "--for jpeg"},
		{"hello", "--count bytes"}, {"hello", "--count bytes --for deflate"}, {"", "--count words"}, {"", "--count bytes"}, {"0 0", "--radix 3"},
	}
}

const printingProgram = `#include <stdio.h>
#include "code.h"
int main(void) {
	for (int i = 0; i < MY_COUNT; i++) {
		fwrite(my_symbols[i], 1, my_symbol_sizes[i], stdout);
		putchar('|');
		for (int k = my_lengths[i]; k--;) putchar('0' + (my_codewords[i] >> k & 1));
		putchar('|');
		for (int k = 0; k < my_lengths[i]; k++) putchar('0' + (my_codewords_reversed[i] >> k & 1));
		putchar('\n');
	}
}`

func TestCExportHoldsTheCode(t *testing.T) {
	rows, err := csv.NewReader(strings.NewReader(mustRun(t, awkwardTable(t), "build --output csv"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var want strings.Builder
	for i, symbol := range awkward {
		fmt.Fprintf(&want, "%s|%s|%[2]s\n", symbol, rows[1+i][3])
	}
	t.Chdir(t.TempDir())
	mustRun(t, awkwardTable(t), "build --output c --name my -o code.h")
	if err := os.WriteFile("main.c", []byte(printingProgram), 0o666); err != nil {
		t.Fatal(err)
	}
	if _, err := testtool.Run(t, nil, "cc", "-std=c99", "main.c", "-o", "main"); err != nil {
		t.Fatal(err)
	}
	if got, err := testtool.Run(t, nil, "./main"); err != nil || string(got) != want.String() {
		t.Errorf("got %q, %v; want %q", got, err, &want)
	}
}

func TestCExportCompiles(t *testing.T) {
	for _, c := range exportCases(t) {
		source := mustRun(t, c[0], "build --output c "+c[1])
		if _, err := testtool.Run(t, []byte(source), "cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "-fsyntax-only", "-x", "c", "-"); err != nil {
			t.Errorf("%s: %v", c[1], err)
		}
	}
}

func TestGraphvizShowsSymbolsAsText(t *testing.T) {
	svg, err := testtool.Run(t, []byte(mustRun(t, awkwardTable(t), "build --output dot")), "dot", "-Tsvg")
	for _, want := range []string{">&lt;b&gt;&amp;amp;<", `>\N<`, `>\<`, `>&quot;a\nb&quot;<`} {
		if err != nil || !strings.Contains(string(svg), want) {
			t.Errorf("the picture lacks %s (%v)", want, err)
		}
	}
}
