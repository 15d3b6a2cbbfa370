package conformance

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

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
	rows, err := csv.NewReader(strings.NewReader(mustRun(t, testtool.AwkwardTable, "build --output csv"))).ReadAll()
	must(t, err)
	var want strings.Builder
	for i, symbol := range testtool.AwkwardSymbols {
		fmt.Fprintf(&want, "%s|%s|%[2]s\n", symbol, rows[1+i][3])
	}
	t.Chdir(t.TempDir())
	mustRun(t, testtool.AwkwardTable, "build --output c --name my -o code.h")
	writeFile(t, "main.c", printingProgram)
	if _, err := testtool.Run(t, nil, "cc", "-std=c99", "main.c", "-o", "main"); err != nil {
		t.Fatal(err)
	}
	if got, err := testtool.Run(t, nil, "./main"); err != nil || string(got) != want.String() {
		t.Errorf("got %q, %v; want %q", got, err, &want)
	}
}

func TestCExportCompiles(t *testing.T) {
	for _, c := range testtool.Exports {
		source := mustRun(t, c.Input, "build --output c "+c.Flags)
		if _, err := testtool.Run(t, []byte(source), "cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "-fsyntax-only", "-x", "c", "-"); err != nil {
			t.Errorf("%s: %v", c.Flags, err)
		}
	}
}

func TestGraphvizShowsSymbolsAsText(t *testing.T) {
	svg, err := testtool.Run(t, []byte(mustRun(t, testtool.AwkwardTable, "build --output dot")), "dot", "-Tsvg")
	for _, want := range []string{">&lt;b&gt;&amp;amp;<", `>\N<`, `>\<`, `>&quot;a\nb&quot;<`} {
		if err != nil || !strings.Contains(string(svg), want) {
			t.Errorf("the picture lacks %s (%v)", want, err)
		}
	}
}
