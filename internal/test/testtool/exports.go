package testtool

import (
	"encoding/json"
	"fmt"
	"strings"
)

// AwkwardSymbols would each act as more than text in source code, a spreadsheet, a picture or a terminal.
var AwkwardSymbols = []string{`"`, `\`, "*/", "??/", "=1+1", "@SUM(1)", `<b>&amp;`, "\x1b[2J", "\x001", "a\nb", "\u202e", `\N`, "é,", ""}

// AwkwardTable gives each of those symbols its index as a weight, in JSON.
var AwkwardTable = func() string {
	var pairs []string
	for i, symbol := range AwkwardSymbols {
		name, _ := json.Marshal(symbol) // a string cannot fail
		pairs = append(pairs, fmt.Sprintf("%s: %d", name, i))
	}
	return "{" + strings.Join(pairs, ",") + "}"
}()

// Exports are builds that between them give every kind of exported array.
var Exports = []struct{ Input, Flags string }{
	{AwkwardTable, ""},
	{AwkwardTable, `--alphabet "\?`},
	{AwkwardTable, "--radix 1000"},
	{AwkwardTable, "--min-len 70"},
	{AwkwardTable, "--for jpeg"},
	{"hello", "--count bytes"},
	{"hello", "--count bytes --for deflate"},
	{"", "--count words"},
	{"", "--count bytes"},
	{"0 0", "--radix 3"},
}
