package cli

import (
	"strings"
	"testing"
)

const limitedTable = "symbol,count,min_len,max_len\na,17,1,6\nb,15,4,\nc,2,0,2\n"

func TestLimitsForms(t *testing.T) {
	const named = "a 17\nb 15\nc 2\n"
	for _, c := range []struct{ weights, limits, flags, want string }{
		{named, "symbol,min_len,max_len\nb,4,\nc,,2\n", "", "1 4 2"},
		{named, "Max Length;Symbol;minLen\n;b;4,0\n2;c;\n", "", "1 4 2"},
		{named, "symbol min_len max_len\nb 4 -\nc NA 2\n", "", "1 4 2"},
		{named, "| symbol | min_len |\n|---|---|\n| b | 4 |\n", "", "1 4 2"},
		{named, `[{"symbol": "b", "min_len": 4}, {"symbol": "c", "max_len": 1, "min_len": null}]`, "", "2 4 1"},
		{named, ",symbol,min_len,max_len\n0,b,4.0,\n1,c,,2.0\n", "", "1 4 2"},
		{named, "symbol,min_len,max_len\n", "", "1 2 2"},
		{named, "symbol,min_len,max_len\nb,,\n", "", "1 2 2"},
		{named, limitedTable, "", "1 4 2"},
		{"a;17\nb;15\nc;2\n", limitedTable, "--separator ;", "1 4 2"},
		{"17 15 2", "symbol,min_len\n1,4\n", "", "1 4 2"},
		{"17 15 2", "min_len,max_len\n0,0\n4,\n,2\n", "", "1 4 2"},
		{"17 15 2", "min_len\n0\n4\n0\n", "", "1 4 2"},
		{"aaaabb ", "symbol,max_len\n0x20,1\nz,1\n", "--count bytes", "1 2 2"},
		{"aaaabb\n", "escaped_byte\tmin_len\n\\n\t5\n \t1\n", "--count bytes", "5 1 2"},
		{"aaaabb\n", "A title\nescaped_byte\tmin_len\n\\n\t5\n", "--count bytes", "5 1 2"},
		{"17 15 2", "symbol,min_len\n1,3\n3,9\n", "--for deflate-precode", "1 3 2 0 3"},
		{"0x00 9\n0x01 5\n0x11 1\n", "symbol,min_len\nEOB,3\n1/1,2\n", "--for jpeg", "3 1 2"},
		{"A 9\nB 5\n", "symbol,max_len\nEOB,1\n", "--for deflate", "2 2 1"},
	} {
		inFolder(t, "limits", c.limits)
		r := run(t, c.weights, "build --output lengths --limits limits "+c.flags)
		if got := oneLine(r.stdout); got != c.want {
			t.Errorf("%+v: got %+v", c, r)
		}
	}
}

func TestLimitsInWeightTable(t *testing.T) {
	for _, table := range []string{
		limitedTable, "count,min_len\n17,\n15,4\n2,\n", "min_len,symbol,x\n1,a,17\n4,b,15\n1,c,2\n",
		"escaped_byte\tcount\tmin_len\n\"\t17\n \t15\t4\n\\n\t2\t\n", "symbol,count,min_len\na,10,\nb,15,4\nc,2,\na,7,\n",
	} {
		inFolder(t, "table", table)
		for _, flags := range []string{"table --limits ./table", "--limits -"} {
			if r := run(t, table, "build --output lengths "+flags); r.stdout != "1\n4\n2\n" || strings.Contains(r.stderr, "min_len") {
				t.Errorf("%q with %s: got %+v", table, flags, r)
			}
		}
	}
}

func TestLimitsErrors(t *testing.T) {
	for _, c := range []struct{ limits, flags, want string }{
		{"symbol,max_len\na,1\nb,1\n", "", `symbol "a" (max 1), symbol "b" (max 1) and symbol "c" (any length) overfill`},
		{"symbol,max_len\na,1\nb,1\n", "--for deflate", `symbol "a" (max 1), symbol "b" (max 1) and symbol "c" (max 15) overfill`},
		{"symbol,min_len\nc,5\n", "--max-len 4", `symbol "c" has the min length 5`},
		{"symbol,max_len\na,1\nd,2\n", "", `limits: line 3: the symbol "d" is not in the table`},
		{"symbol,max_len\na,1\n300,2\n", "--for zstd", `line 3: the symbol "300" is not in the table, and has no number in zstd`},
		{"symbol,max_len\na,1\nb,2\na,2\n", "", `line 4: the symbol "a" has limits on an earlier line`},
		{"symbol,max_len\na,1\nb,2.5\n", "", `line 3: the max_len "2.5" is not a whole number`},
		{"symbol,max_len\na,-1\n", "", `line 2: the max_len "-1"`},
		{"symbol,max_len\na,two\nb,3\n", "", `line 2: the max_len "two"`},
		{"symbol,min_len,max_len\na,3,2\n", "", "line 2: the min_len 3 is above the max_len 2"},
		{"a,1\nb,2\n", "", "no column named min_len or max_len"},
		{"", "", "no column named min_len or max_len"},
		{"max_len\n1\n2\n", "", "has 2 rows and no column of symbols, for 3 symbols"},
		{limitedTable, "--distinct 2", "symbol limits with a limit on distinct lengths"},
		{limitedTable, "--order rows", "does not combine with per-symbol limits"},
		{limitedTable, "-o limits", "limits is an input"},
	} {
		inFolder(t, "limits", c.limits)
		if r := run(t, "a 3\nb 2\nc 1\n", "build --limits limits "+c.flags); r.status == 0 || !strings.Contains(r.stderr, c.want) {
			t.Errorf("%+v: got %+v", c, r)
		}
	}
}

func TestLimitsThroughCommands(t *testing.T) {
	inFolder(t, "table", limitedTable, "tight", "symbol,max_len\nb,3\n", "data", "abacab", "bytes", "symbol,min_len\nb,4\nz,12\n")
	expect := func(r result, status int, wants ...string) {
		t.Helper()
		for _, want := range wants {
			if r.status != status || !strings.Contains(oneLine(r.stdout), want) {
				t.Errorf("want %q, got %+v", want, r)
			}
		}
	}
	const met, optimal = "symbol limits met", "the code is optimal"
	for _, flags := range []string{"", "--for deflate", "--for jpeg", "--radix 3 --penalty square"} {
		saved := mustRun(t, "", "build table --limits table --output json "+flags)
		expect(run(t, saved, "check --weights table"), 0, met, optimal)
		expect(run(t, saved, "check --limits tight"), 1, `symbol "b" has length 4, above its own max length 3`)
	}
	expect(run(t, "1 4 2", "check --weights table --limits table"), 0, met, optimal)
	expect(run(t, "1 2 2", "check --weights table --limits table"), 1, "below its own min length 4")
	expect(run(t, mustRun(t, "", "build table --limits table --output json"), "check --for jpeg"), 0, met)
	expect(run(t, "", "tradeoff table --limits table --output csv"), 0, "3,,,,,, 4,2.382352")
	for _, flags := range []string{"", "--keep-zeros", "--for zstd"} {
		mustRun(t, "", "build --count bytes data --limits bytes --output json -o code "+flags)
		expect(run(t, "", "check code --count bytes --weights data"), 0, met, optimal)
		expect(run(t, "", "check code --limits bytes"), 0, met)
		expect(run(t, mustRun(t, "abacab", "encode --code code"), "decode --code code"), 0, "abacab")
	}
}
