package cli

import (
	"encoding/csv"
	"encoding/json"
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

func TestSymbolsStayText(t *testing.T) {
	acts := regexp.MustCompile(`[\x00-\x08\x0b-\x1f\x7f\x{202e}]`)
	for _, output := range []string{"table", "json", "csv", "go", "c", "tree", "dot", "svg"} {
		if got := mustRun(t, awkwardTable(t), "build --alphabet =+\x1b --output "+output); acts.MatchString(got) {
			t.Errorf("%s holds a control character: %q", output, got)
		}
	}
	rows, err := csv.NewReader(strings.NewReader(mustRun(t, awkwardTable(t), "build --alphabet =+ --output csv"))).ReadAll()
	if err != nil || len(rows) != 1+len(awkward) {
		t.Fatal(rows, err)
	}
	for _, row := range rows {
		if strings.IndexAny(row[0], "=+-@") == 0 || strings.IndexAny(row[3], "=+-@") == 0 {
			t.Errorf("%q would run as a formula", row)
		}
	}
}

func TestGoExportCompiles(t *testing.T) {
	for _, c := range exportCases(t) {
		source, files := mustRun(t, c[0], "build --output go "+c[1]), token.NewFileSet()
		file, err := parser.ParseFile(files, "code.go", source, 0)
		if err == nil {
			_, err = new(types.Config).Check("tables", files, []*ast.File{file}, nil)
		}
		if formatted, _ := format.Source([]byte(source)); err != nil || string(formatted) != source {
			t.Errorf("%s: not formatted, or %v:\n%s", c[1], err, source)
		}
	}
}

func TestGoExportHoldsTheCode(t *testing.T) {
	var want strings.Builder
	rows, _ := csv.NewReader(strings.NewReader(mustRun(t, awkwardTable(t), "build --output csv"))).ReadAll()
	for i, symbol := range awkward {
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
	mustRun(t, awkwardTable(t), "build --output go --name my --package main -o code.go")
	if got, err := testtool.Run(t, nil, "go", "run", "main.go", "code.go"); err != nil || string(got) != want.String() {
		t.Errorf("got %q, %v; want %q", got, err, &want)
	}
}

func TestTree(t *testing.T) {
	const want = "•\n├─0  a  (0, weight 5)\n└─10\n  ├─0  b  (100, weight 2)\n  └─1  c  (101, weight 1)\n"
	if got := mustRun(t, "a 5\nb 2\nc 1\nd 0\n", "build --output tree --lengths 1,3"); got != want {
		t.Errorf("got\n%s", got)
	}
}
