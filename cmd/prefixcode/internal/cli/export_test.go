package cli

import (
	"encoding/csv"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

func TestSymbolsStayText(t *testing.T) {
	acts := regexp.MustCompile(`[\x00-\x08\x0b-\x1f\x7f\x{202e}]`)
	for _, output := range []string{"table", "json", "csv", "go", "c", "tree", "dot", "svg"} {
		if got := mustRun(t, testtool.AwkwardTable, "build --alphabet =+\x1b --output "+output); acts.MatchString(got) {
			t.Errorf("%s holds a control character: %q", output, got)
		}
	}
	rows, err := csv.NewReader(strings.NewReader(mustRun(t, testtool.AwkwardTable, "build --alphabet =+ --output csv"))).ReadAll()
	if err != nil || len(rows) != 1+len(testtool.AwkwardSymbols) {
		t.Fatal(rows, err)
	}
	for _, row := range rows {
		if strings.IndexAny(row[0], "=+-@") == 0 || strings.IndexAny(row[3], "=+-@") == 0 {
			t.Errorf("%q would run as a formula", row)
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

func TestGoExportCompiles(t *testing.T) {
	for _, c := range testtool.Exports {
		source, files := mustRun(t, c.Input, "build --output go "+c.Flags), token.NewFileSet()
		file, err := parser.ParseFile(files, "code.go", source, 0)
		if err == nil {
			_, err = new(types.Config).Check("tables", files, []*ast.File{file}, nil)
		}
		if formatted, _ := format.Source([]byte(source)); err != nil || string(formatted) != source {
			t.Errorf("%s: not formatted, or %v:\n%s", c.Flags, err, source)
		}
	}
}

func TestGoExportHoldsTheCode(t *testing.T) {
	var want strings.Builder
	rows, _ := csv.NewReader(strings.NewReader(mustRun(t, testtool.AwkwardTable, "build --output csv"))).ReadAll()
	for i, symbol := range testtool.AwkwardSymbols {
		fmt.Fprintf(&want, "%s|%s|%[2]s\n", symbol, rows[1+i][3])
	}
	inFolder(t, "main.go", `package main
import "fmt"
func main() {
	for i, n := range myLengths {
		fmt.Print(mySymbols[i], "|")
		for k := range n { fmt.Print(myCodewords[i] >> (n - 1 - k) & 1) }
		fmt.Print("|")
		for k := range n { fmt.Print(myCodewordsReversed[i] >> k & 1) }
		fmt.Println()
	}
}`)
	mustRun(t, testtool.AwkwardTable, "build --output go --name my --package main -o code.go")
	if got, err := testtool.Run(t, nil, "go", "run", "main.go", "code.go"); err != nil || string(got) != want.String() {
		t.Errorf("got %q, %v; want %q", got, err, &want)
	}
}

func TestCodersThatAreRefused(t *testing.T) {
	for flags, want := range map[string]string{
		"--output c --radix 3":       "radix 3",
		"--output go --alphabet xyz": "radix 3",
		"--output c --min-len 33":    "--max-len 32",
		"--output json":              "add --output c or --output go",
	} {
		if r := run(t, "3 2 1", "build --decoder "+flags); !r.refused() || !strings.Contains(r.stderr, want) {
			t.Errorf("%s: got %+v; want an error with %q", flags, r, want)
		}
	}
}
