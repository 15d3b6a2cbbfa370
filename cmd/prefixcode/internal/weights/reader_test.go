package weights

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// read reads the files, which it calls f1, f2 and so on.
func read(options sheet.Options, files ...string) (t *Table, notes string, err error) {
	o := Options{Options: options, Note: func(note string) { notes += note + "\n" }}
	r, err := NewReader(o)
	if err != nil {
		return nil, "", err
	}
	for i, text := range files {
		if err := r.Add(fmt.Sprint("f", i+1), strings.NewReader(text)); err != nil {
			return nil, notes, err
		}
	}
	t, err = r.Table()
	return t, notes, err
}

// show spells a table as "a=5|b=3", or a list as "5|3".
func show(t *Table) string {
	rows := make([]string, t.Len())
	for i := range rows {
		if rows[i] = t.WeightText(i); t.Symbols != nil {
			rows[i] = t.Symbols[i] + "=" + rows[i]
		}
	}
	return strings.Join(rows, "|")
}

func encoded(e encoding.Encoding, text string) string {
	data, err := e.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return data
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, text)
	w.Close()
	return packed.String()
}

const abc = "a=5|b=3|c=9"

var forms = []struct{ name, text, want string }{
	{"tabs", "é\t4000\nthe\t2500\nnan\t1500\n12\t1200\n", "é=4000|the=2500|nan=1500|12=1200"},
	{"commas", "a,5\nb,3\nc,9", abc},
	{"null as a key", "a:5, null:3, c:9", "a=5|null=3|c=9"},
	{"null among pairs", "null 5 a 3 b 2", "null=5|a=3|b=2"},
	{"marks and weights in turn", "e 40, [ 22, 'tis 13, # 9", "e=40|[=22|'tis=13|#=9"},
	{"a blank after a bullet", "- a: 5\n-  : 3\n- c: 9\n", "a=5| =3|c=9"},
	{"a blank after a number", "1. a 5\n2.   3\n3. c 9\n", "a=5| =3|c=9"},
	{"a blank before a padded sign", "a = 5\n  = 3\nc = 9\n", "a=5| =3|c=9"},
	{"LaTeX's escapes", "word & n \\\\\n\\& & 5 \\\\\n\\$ & 3 \\\\\n$x_1$ & 9 \\\\\n  & 2 \\\\\n", "&=5|$=3|x_1=9| =2"},
	{"LaTeX's separator as a symbol", "word & n \\\\\n& & 5 \\\\\na & 3 \\\\\n", "&=5|a=3"},
	{"marks above their weights", "- b :\n41 23 37\n", "-=41|b=23|:=37"},
	{"a colon after a symbol on its side", "Letter a: e n\nCount 41 23 37\n", "a:=41|e=23|n=37"},
	{"a bracket after commas", "a,b,[\n41,23,37\n", "a=41|b=23|[=37"},
	{"a bracket that starts a symbol", "a=5\n(b=3\nc=9\n", "a=5|(b=3|c=9"},
	{"a bracket after words", "of;the;{\n41;23;37\n", "of=41|the=23|{=37"},
	{"a colon after words", "of;the;:\n41;23;37\n", "of=41|the=23|:=37"},
	{"a bracket that starts the first symbol", "(a=5\nb=3\n", "(a=5|b=3"},
	{"both brackets among pairs", "o 62 [ 60 ] 54 a 8", "o=62|[=60|]=54|a=8"},
	{"a bracket above its weight", "a b [\n41 23 37\n", "a=41|b=23|[=37"},
	{"marks above their weights, after a title", "Results\n\n' [ , ] /\n26 14 32 24 37\n", "'=26|[=14|,=32|]=24|/=37"},
	{"a numeral above weights that could be thousands", "to of 12 in at\n558 359 4447 2598 1914\n", "to=558|of=359|12=4447|in=2598|at=1914"},
	{"the word value beside percents", "mail\t1824\t36.46%\nvalue\t3179\t63.54%\n", "mail=1824|value=3179"},
	{"commas and spaces", "a, 5\nb, 3\nc, 9\n", abc},
	{"semicolons", "a;5\r\nb;3\r\nc;9\r\n;\r\n", abc},
	{"spaces", "a 5\nb  3\n\nc 9 \n", abc},
	{"tabs and spaces mixed", "a 5\nb\t3\nc  9\n", abc},
	{"tabs that align", "a\t\t5\nlonger word\t3\nc\t\t9\n", "a=5|longer word=3|c=9"},
	{"bars", "a|5\nb|3\nc|9\n", abc},
	{"colons", "a: 5\nb: 3\nc: 9\n", abc},
	{"colons in symbols", "a:b: 5\n:: 3\n", "a:b=5|:=3"},
	{"YAML", "---\ncounts:\n  a: 5\n  ' ': 3\n  c: 9\n", "a=5| =3|c=9"},
	{"bullets", "- a: 5\n- b: 3\n- c: 9\n", abc},
	{"equals signs", "a = 5\nb = 3\nc = 9\n", abc},
	{"arrows", "a -> 5\nb -> 3\nc -> 9\n", abc},
	{"pairs on a line", "a:5, b:3, c:9\n", abc},
	{"pairs on a line, with en dashes", "a – 5, b – 3, c – 9\n", abc},
	{"pairs on a line, with spaces", "a 5 b 3 c 9\n", abc},
	{"old Mac line ends", "a,5\rb,3\rc,9\r", abc},
	{"weight first", "5,a\n3,b\n9,c\n", abc},
	{"weight before a phrase", "5 of the\n3 route 66\n9 c\n", "of the=5|route 66=3|c=9"},
	{"phrases", "of the 5\nroute 66 3\nc 9\n", "of the=5|route 66=3|c=9"},
	{"phrases of one length", "of the 5\nin the 3\n", "of the=5|in the=3"},
	{"tag after the weight", "a 5 n\nb 3 n\nc 9 v\n", abc},
	{"one row", "a 5\n", "a=5"},
	{"symbols that look like syntax", "# 5\n\" 3\n, 9\n  4\n' 2\n- 1\n... 7\n", "#=5|\"=3|,=9| =4|'=2|-=1|...=7"},
	{"hashtags", "#go 5\n#c 3\n", "#go=5|#c=3"},
	{"brackets first", "[ 5\n{ 3\n", "[=5|{=3"},
	{"special tokens", "[UNK]\t5\n[CLS]\t3\n", "[UNK]=5|[CLS]=3"},
	{"symbols that are header names", "word 5\ncount 3\ntotal 9\nn 1\n", "word=5|count=3|total=9|n=1"},
	{"backslashes stay", "symbol\tcount\n\\n\t5\n\\x41\t3\n", `\n=5|\x41=3`},
	{"CSV quoting", "s,n\n\"a,b\",5\n\"\"\"\",3\n\" \",9\n\"x\ny\",2\n\"\n\",1\n", "a,b=5|\"=3| =9|x\ny=2|\n=1"},
	{"CSV without quoting", "a,5\n,,3\n\",9\n ,2\nb\",1\n", "a=5|,=3|\"=9| =2|b\"=1"},
	{"a comma as the last cell", "5,a\n3,,\n9,c\n", "a=5|,=3|c=9"},
	{"stray quotes with tabs", "\"\t5\nthe\t3\n\"the\"\t9\nend\"\t2\n", "\"=5|the=3|\"the\"=9|end\"=2"},
	{"spaces that tell tokens apart", "token,count\nthe,5\n the,3\n", "the=5| the=3"},
	{"padding", "a  , 5\n b , 3\nc,9\n", abc},
	{"a quoted symbol that the header also has", "symbol,count\na,5\nb,3\n'count',9\n", "a=5|b=3|count=9"},
	{"a quoted symbol that a comment also has", "a,5\nb,3\n'c',9\n# part c of 2\n", abc},
	{"Python reprs", "'a' 5\n' ' 3\n'c' 9\n", "a=5| =3|c=9"},

	{"a remark on the first row", "a 5 # five\nb 3\nc 9\n", abc},
	{"header", "Symbol,COUNT\na,5\nb,3\nc,9\n", abc},
	{"unknown header", "foo,bar\na,5\nb,3\nc,9\n", abc},
	{"header of words", "Letter name   Word count\na  5\nb  3\nc  9\n", abc},
	{"title and rank", "Word counts\n\nRank,Word,FREQUENCY\n1,a,\"4,000\"\n2,b,\"800\"\n", "a=4000|b=800"},
	{"title with a year", "Report 2024\n\nword count\na 5\nb 3\nc 9\n", abc},
	{"comments", "# made 2024\n# by: me\na 5\n# later\nb 3\nc 9\n", abc},
	{"Excel's separator line", "sep=;\na;5\nb;3\nc;9\n", abc},
	{"header repeated by cat", "word,count\na,5\nword,count\nb,3\nc,9\n", abc},
	{"total", "word,count\na,5\nb,3\nc,9\nTotal,17\n", abc},
	{"a word called total", "a,5\nb,3\ntotal,8\nc,9\n", "a=5|b=3|total=8|c=9"},
	{"count over share", "word,percent,count\na,29.4,5\nb,17.6,3\nc,52.9,9\n", abc},
	{"count and share without a header", "a 5 0.294\nb 3 0.176\nc 9 0.529\n", abc},
	{"running total", "w,freq,cumshare\na,5,0.3\nb,3,0.5\nc,9,1\n", abc},
	{"index without a header", "1 a 5\n2 b 3\n3 c 9\n", abc},
	{"value and count", "value,count\n7,5\n2,3\n", "7=5|2=3"},
	{"name and value", "name,value\n7,5\n2,3\n", "7=5|2=3"},
	{"byte and character", "byte,char,count\n97,a,5\n98,b,3\n99,c,9\n", abc},
	{"numbers as symbols", "65 5\n66 3\n70 9\n", "65=5|66=3|70=9"},
	{"numbers as symbols, with commas", "0,5\n1,3\n2,9\n", "0=5|1=3|2=9"},
	{"numbers in the symbols", "Group 1,500\nGroup 2,300\n", "Group 1=500|Group 2=300"},
	{"on its side", "a,b,c\n5,3,9\n", abc},
	{"on its side, with n and p", "m n o p\n1 2 3 4\n", "m=1|n=2|o=3|p=4"},
	{"one row below a header", "byte,count\n65,3\n", "65=3"},

	{"uniq -c", "      5 a\n      3  \n      9 \n      2 of the\n      1 12\n", "a=5| =3|=9|of the=2|12=1"},
	{"uniq -c of numbers", "      5 404\n      3 200\n12345678 500\n", "404=5|200=3|500=12345678"},
	{"uniq -c on BSD", "5573 mov\n  73 data16 nopw\n", "mov=5573|data16 nopw=73"},
	{"aligned like uniq -c", "   1 a 5\n   2 b 3\n   3 c 9\n", abc},
	{"uniq -c with spaces added", "      5 a \n      3 b \n      9 c \n", abc},
	{"uniq -c of CSV", "      5 a,1\n      3 b,2\n", "a,1=5|b,2=3"},
	{"Spark tuples", "(a,5)\n(,,3)\n", "a=5|,=3"},
	{"PySpark tuples", "('a', 5)\n(u'b', 3)\n('c', 9)\n", abc},
	{"numpy scalars", "{np.str_('a'): np.int64(5), 'b': np.int64(3), 'c': 9}", abc},
	{"dashes", "a - 5\nb - 3\nc - 9\n", abc},
	{"nan and a number as symbols", "nan 5\n12 3\n", "nan=5|12=3"},
	{"pandas frame without names", "   0  1\n0  a  5\n1  b  3\n2  c  9\n", abc},
	{"wc", "  5 a\n  3 b\n  9 c\n 17 total\n", abc},
	{"Markdown", "# Counts\n\n| Symbol | Count |\n|:--|--:|\n| a | 5 |\n| `\\|` | 3 |\n| c | 9 |\n", "a=5||=3|c=9"},
	{"code fence", "```csv\na,5\nb,3\nc,9\n```\n", abc},
	{"psql", " word | count\n------+-------\n a    |     5\n b    |     3\n c    |     9\n(3 rows)\n", abc},
	{"Spark", "+----+-----+\n|word|count|\n+----+-----+\n|   a|    5|\n|   b|    3|\n|   c|    9|\n+----+-----+\n", abc},
	{"DuckDB", "┌─────────┬───────┐\n│    w    │ count_star() │\n│ varchar │ int64 │\n├─────────┼───────┤\n│ a │ 5 │\n│ b │ 3 │\n│ c │ 9 │\n└─────────┴───────┘\n", abc},
	{"polars", "shape: (3, 2)\n┌──────┬───────┐\n│ word ┆ count │\n│ ---  ┆ ---   │\n│ str  ┆ u32   │\n╞══════╪═══════╡\n│ a    ┆ 5     │\n│ b    ┆ 3     │\n│ c    ┆ 9     │\n└──────┴───────┘\n", abc},
	{"pandas CSV", ",word,probability\n0,a,4.00e-01\n1,nan,6.00e-02\n", "a=0.4|nan=0.06"},
	{"pandas CSV, reversed", "count,word,\n5,a,0\n3,b,1\n9,c,2\n", abc},
	{"empty rows, quoted", "a;5\nb;3\nc;9\n\"\";\"\"\n", abc},
	{"row of units", "word,count,share\n,-,%\na,5,29.4\nb,3,17.6\nc,9,52.9\n", abc},
	{"pandas Series CSV", ",0\na,5\nb,3\nc,9\n", abc},
	{"pandas CSV indexed by symbol", ",count\na,5\nb,3\nc,9\n", abc},
	{"pandas frame", "     word  count\n0       a      5\n1  of the      3\n2       c      9\n\n[3 rows x 2 columns]\n", "a=5|of the=3|c=9"},
	{"pandas frame, sorted", "  word pos  count\n7    a   n      5\n1    b   n      3\n4    c   v      9\n", abc},
	{"pandas frame with a named index", "      count\nfoo        \na         5\nb         3\nc         9\n", abc},
	{"pandas value_counts", "foo\na    5\nb    3\nc    9\nName: count, dtype: int64\n", abc},
	{"pandas value_counts of numbers", "7    5\n2    3\n4    1\nName: count, dtype: int64\n", "7=5|2=3|4=1"},
	{"R write.table", "\"word\" \"n\"\n\"1\" \"a\" 5\n\"2\" \"of the\" 3\n", "a=5|of the=3"},
	{"R write.csv", "\"\",\"Var1\",\"Freq\"\n\"1\",\"a\",5\n\"2\",\"b\",3\n\"3\",\"c\",9\n", abc},
	{"R table", "x\na b c \n5 3 9 \n", abc},
	{"R table, wrapped", "a b c d\n5 3 9 1\ne\n2\n", abc + "|d=1|e=2"},
	{"R tibble", "# A tibble: 3 × 2\n  word      n\n  <chr> <int>\n1 a         5\n2 b         3\n3 c         9\n", abc},

	{"list", "5\n3\n0\n9\n", "5|3|0|9"},
	{"list on a line", "5 3 9", "5|3|9"},
	{"list of two", "5 3", "5|3"},
	{"list with commas", "100,200,300\n", "100|200|300"},
	{"list wrapped", "5, 3, 9, 1,\n2, 8, 4, 4,\n7\n", "5|3|9|1|2|8|4|4|7"},
	{"list with a header", "count\n5\n3\n", "5|3"},
	{"list aligned", "      5\n     12\n", "5|12"},
	{"list of decimal commas", "0,4\n0,35\n0,25\n", "0.4|0.35|0.25"},
	{"list of thousands", "4,000\n2,500\n800\n", "4000|2500|800"},
	{"list of percents", "40 %\n60 %\n", "0.4|0.6"},
	{"list of fractions", "1/2 1/4 1/4\n", "0.5|0.25|0.25"},
	{"R vector", "[1] 5 3 9 1\n[5] 2\n", "5|3|9|1|2"},
	{"numpy array", "[5 3 9\n 1]\n", "5|3|9|1"},

	{"percents", "Zeichen;Anteil\na;40,0 %\nb;8,5 %\n", "a=0.4|b=0.085"},
	{"percents after spaces", "a 40 %\nb 60 %\n", "a=0.4|b=0.6"},
	{"decimal commas after spaces", "a 0,4\nb 0,25\n", "a=0.4|b=0.25"},
	{"thousands after spaces", "a 4,000\nb 2,500\nc 800\n", "a=4000|b=2500|c=800"},
	{"thousands points", "Wort;Anzahl\na;4.000\nb;800\n", "a=4000|b=800"},
	{"evidence on the last line", "a;1.234\nb;5\nc;1.234,5\n", "a=1234|b=5|c=1234.5"},
	{"other thousands marks", "a;1\u00a0234\nb;1'234\nc;1 234\nd;1_234\ne;1,23,456\n", "a=1234|b=1234|c=1234|d=1234|e=123456"},
	{"three decimals", "a 8.167\nb 1.492\n", "a=8.167|b=1.492"},
	{"the largest integer", "a 18446744073709551615\nb 1.0\n", "a=18446744073709551615|b=1"},

	{"JSON object", `{"\u00e9": 5, "12": 3, "\ud83d\ude00": 1e2, "\"\/\n": 0.5}`, "é=5|12=3|😀=100|\"/\n=0.5"},
	{"JSON with lone surrogates", `{"\udc80": 5, "\udc81": 3}`, `\udc80=5|\udc81=3`},
	{"JSON array", "[5, 3,\n9]", "5|3|9"},
	{"JSON pairs", `[["a",5],["b",3],["c",9]]`, abc},
	{"JSON pairs of numbers", `[[7,5],[2,3]]`, "7=5|2=3"},
	{"JSON pairs, weight first", `[[5,"a"],[3,"12"]]`, "a=5|12=3"},
	{"JSON pairs with digits as text", `[[5,"7"],[3,"12"]]`, "7=5|12=3"},
	{"JSON records", `[{"word":"a","count":5},{"count":3,"word":"b","x":[1]},{"word":"c","count":"9"}]`, abc},
	{"JSON Lines", "{\"w\":\"a\",\"n\":5}\n{\"w\":\"b\",\"n\":3}\n{\"w\":\"c\",\"n\":9}\n", abc},
	{"JSON Lines of one record", `{"word":"a","count":5}`, "a=5"},
	{"JSON Lines of mappings", "{\"a\":5}\n{\"b\":3,\"c\":9}\n", abc},
	{"JSON wrapper", `{"source":"x","total":17,"counts":{"a":5,"b":3,"c":9}}`, abc},
	{"JSON boxed by R", `{"a":[5],"b":[3],"c":[9]}`, abc},
	{"orient columns", `{"word":{"0":"a","1":"b","2":"c"},"count":{"0":5,"1":3,"2":9}}`, abc},
	{"orient columns, indexed by symbol", `{"count":{"a":5,"b":3,"c":9}}`, abc},
	{"orient index", `{"0":{"word":"a","count":5},"1":{"word":"b","count":3},"2":{"word":"c","count":9}}`, abc},
	{"orient index, by symbol", `{"a":{"count":5},"count":{"count":3}}`, "a=5|count=3"},
	{"orient list", `{"word":["a","b","c"],"count":[5,3,9]}`, abc},
	{"orient split", `{"columns":["word","count"],"index":[0,1,2],"data":[["a",5],["b",3],["c",9]]}`, abc},
	{"orient split of a Series", `{"name":"count","index":["a","b","c"],"data":[5,3,9]}`, abc},
	{"orient table", `{"schema":{"fields":[]},"data":[{"index":0,"word":"a","count":5},{"index":1,"word":"b","count":3}]}`, "a=5|b=3"},
	{"Python Counter", "Counter({'a': 5, \"b\": 3, 'c': 9,})\n", abc},
	{"Python most_common", "[('a', 5), ('b', 3), ('c', 9)]", abc},
	{"arrays in a wrapper", `{"source":"x","symbols":["a","b","c"],"counts":[5,3,9]}`, abc},
	{"one record, indexed by symbol", `{"a":{"count":5}}`, "a=5"},
	{"Python fractions", "[Fraction(1, 2), Fraction(1, 4)]", "0.5|0.25"},
	{"Python bytes", `{b'\xff': 5, '\xff': 3, '\0': 9}`, "\xff=5|ÿ=3|\x00=9"},
	{"Java's marks as keys", "{ =5, a=3, ,=9, (=1}", " =5|a=3|,=9|(=1"},
	{"JavaScript object", "// counts\n{a: 5, b: 3, c: 9}", abc},

	{"sorted counts", "\\n\t9\n\\x20\t5\nescaped_byte\tcount\n", "\n=9| =5"},
	{"counts saved by a spreadsheet", "escaped_byte,count\n\\n,9\n\",\",5\n", "\n=9|,=5"},
	{"gzip", gzipped("a,5\n") + gzipped("b,3\nc,9\n"), abc},
	{"byte-order mark", "\ufeffé 5\n", "é=5"},
	{"UTF-16", encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "Symbol\tCount\r\né\t5\r\n"), "é=5"},
	{"UTF-16 without a mark", encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "é\t5\r\n"), "é=5"},
	{"UTF-32", encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "é\t5\n"), "é=5"},
	{"windows-1252", "\xe9;5\nzo\xeb;3\n", "é=5|zoë=3"},
	{"a stray byte", "é 5\nzo\xeb 3\n", "é=5|zo\xeb=3"},
}

func TestForms(t *testing.T) {
	for _, form := range forms {
		t.Run(form.name, func(t *testing.T) {
			table, _, err := read(sheet.Options{}, form.text)
			if err != nil {
				t.Fatal(err)
			}
			if got := show(table); got != form.want {
				t.Errorf("got %q, want %q", got, form.want)
			}
		})
	}
}

var refusals = []struct{ name, text, want string }{
	{"negative", "a 5\nb -2\nc 1\n", `f1: line 2: the weight "-2" of "b" is negative`},
	{"a list cut short after a letter", "A [9\nB 5", "line 2: the text ends too early"},
	{"JSON with a broken key", `{%q:" 2, "y": 1`, "could be one symbol or several rows"},
	{"a list cut short after its size", "n=3\n[1,2,\n3,4", "line 3: the text ends too early"},
	{"an array cut short", "int counts {\n1, 2, 3,\n", "line 2: the text ends too early"},
	{"a matrix cut short", "weights {\n1 2\n3 4", "line 3: the text ends too early"},
	{"empty weight", "symbol,count\na,5\nb,\nc,1\n", `line 3: the weight of "b" is missing`},
	{"empty weight first", "a,\nb,5\nc,1\n", `line 1: the weight of "a" is missing`},
	{"no weight first", "a\nb 5\nc 1\n", `line 1: the weight of "a" is missing`},
	{"n/a first", "a n/a\nb 5\nc 1\n", `line 1: the weight "n/a" of "a" is missing`},
	{"a number without a weight", "a 5\n12\nc 1\n", `line 2: the weight of "12" is missing`},
	{"a phrase without a weight", "a\t5\nroute 66\t\nc\t1\n", `line 2: the weight of "route 66" is missing`},
	{"NaN", "a,5\nb,NaN\n", `"NaN" of "b" is not a finite number`},
	{"infinity", `{"a": 5, "b": Infinity}`, `"Infinity" of "b" is not a finite number`},
	{"null", "{\"a\": 5,\n\"b\": null}", `line 2: the weight "null" of "b" is missing`},
	{"NaN in a list", "5\nnan\n3\n", "line 2"},
	{"text in a list", "5\n4\nfoo\n3\n", "line 3"},
	{"a gap in a list", "5,,3\n", "missing"},
	{"too large", "a 1e999\n", "range"},
	{"too small", "a 1e-999\n", "range"},
	{"too many digits", "a 5\nb " + strings.Repeat("1", 500), "limit of 400"},
	{"control bytes", "a 5\nb 3\n\x1b[2J x\n", `"\x1b[2J"`},
	{"two columns", "letter,french,german\na,7,6\nb,1,2\nc,3,3\n", `"french" and "german" could each be the weights; choose with --weight-column`},
	{"two columns of numbers", "5 3\n2 1\n", "--symbol-column none"},
	{"two columns of symbols", "of,the,5\nof,a,3\nin,a,1\n", "--symbol-column"},
	{"only a rank", "rank,word\n1,a\n2,b\n", "--weight-column"},
	{"either mark", "a;1.234\nb;5\n", "--decimal"},
	{"both marks", "a;1.5\nb;2,5\n", "--decimal"},
	{"either comma", "4,100\n2,500\n", "--separator"},
	{"thousands without quotes", "word,count\na,4,000\nb,2,500\n", "line 2"},
	{"spaces as thousands", "a 4 000\nb 800\n", "--separator"},
	{"percents and not", "a 40%\nb 25\n", "line 2: some weights are percents"},
	{"data above the header", "a,5\nword,count\nb,3\n", "--header"},
	{"printout cut short", "a 5\n...  ...\nz 1\n", "line 2: the printout leaves rows out"},
	{"JSON cut short", "{\"a\": 5,\n\"b\": 3", "ends too early"},
	{"JSON malformed", "{\"a\": 5,\n\"b\": 3]", "line 2: the literal is malformed"},
	{"JSON nested", strings.Repeat("[", 1e6), "nesting"},
	{"calls nested", "[5, " + strings.Repeat("f(", 30) + "3" + strings.Repeat(")", 30) + "]", "line 1"},
	{"JSON value nested", `{"a": 5, "b": [1]}`, `"[1]" of "b"`},
	{"JSON without a symbol", `[{"word":"a","count":5},{"count":3}]`, "symbol is missing"},
	{"JSON columns uneven", `{"word":["a","b"],"count":[5]}`, "differ in length"},
	{"JSON record or mapping", `{"id":12,"count":3}`, "--weight-column"},
	{"prose", "It was the best of times,\nit was the worst of times.\n", "--count"},
	{"prose with a number", "I have 3 cats\n", "--count"},
	{"one word a line", "the\ncat\nthe\nhat\n", "--count"},
	{"binary", strings.Repeat("\x00\x01\x02\xff", 100), "--count"},
	{"long row", "a 5\n" + strings.Repeat("x", 1<<20) + " 3\n", "line 2: is over the limit"},
	{"workbook", "PK\x03\x04\x14\x00", "save the sheet as CSV"},
	{"bzip2 at level 1", "BZh11AY&SY\x19\x93", "compressed with bzip2"},
	{"bzip2 at level 9", "BZh91AY&SY\x19\x93", "compressed with bzip2"},
	{"bzip2 of nothing", "BZh6\x17rE8P\x90\x00\x00\x00\x00", "compressed with bzip2"},
	{"gzip cut short", gzipped("a 5\n")[:20], "unexpected EOF"},
	{"another script", encoded(charmap.Windows1251, "привет 5\nмир 3\n"), "--encoding"},
	{"empty", "", "f1: holds no weights"},
	{"header only", "word,count\n", "holds no weights"},
	{"bad escape", "escaped_byte\tcount\n\\q\t1\n", "line 2"},
}

func TestRefusals(t *testing.T) {
	for _, refusal := range refusals {
		t.Run(refusal.name, func(t *testing.T) {
			table, _, err := read(sheet.Options{}, refusal.text)
			if err == nil {
				t.Fatalf("read as %q", show(table))
			}
			if !strings.Contains(err.Error(), refusal.want) {
				t.Errorf("got %q, want it to hold %q", err, refusal.want)
			}
		})
	}
}

func TestOptions(t *testing.T) {
	const twoColumns = "letter,french,german\na,7,6\nb,1,2\n"
	for _, c := range []struct {
		options    sheet.Options
		text, want string // an error must hold want
	}{
		{sheet.Options{ValueColumn: "German"}, twoColumns, "a=6|b=2"},
		{sheet.Options{ValueColumn: "2"}, twoColumns, "a=7|b=1"},
		{sheet.Options{ValueColumn: "2020"}, "letter,2019,2020\na,7,6\nb,1,2\n", "a=6|b=2"},
		{sheet.Options{ValueColumn: "3"}, "letter,2019,2020\na,7,6\nb,1,2\n", "a=6|b=2"},
		{sheet.Options{ValueColumn: "3", SymbolColumn: "french"}, twoColumns, "7=6|1=2"},
		{sheet.Options{ValueColumn: "3", SymbolColumn: "none"}, twoColumns, "6|2"},
		{sheet.Options{ValueColumn: "1"}, "5 3\n2 1\n", "3=5|1=2"},
		{sheet.Options{ValueColumn: "1"}, "5\n2\n", "5|2"},
		{sheet.Options{SymbolColumn: "1"}, "5 3\n2 1\n", "5=3|2=1"},
		{sheet.Options{SymbolColumn: "none"}, "5 3\n2 1\n", "5|3|2|1"},
		{sheet.Options{ValueColumn: "count"}, `{"id":12,"count":3}`, "12=3"},
		{sheet.Options{Header: "no"}, `{"id":12,"count":3}`, "id=12|count=3"},
		{sheet.Options{Header: "yes"}, "word,2024\na,5\n", "a=5"},
		{sheet.Options{Header: "yes"}, "1 2 3\n9 5 7\n", "1=9|2=5|3=7"},
		{sheet.Options{Header: "no"}, "# of 5\nb 3\n", "# of=5|b=3"},
		{sheet.Options{Separator: "~"}, "a,1~5\nb,2~3\n", "a,1=5|b,2=3"},
		{sheet.Options{Separator: "space"}, "a 4 000\nb 800\n", "a 4=0|b=800"},
		{sheet.Options{Decimal: ","}, "a;1.234\nb;5\n", "a=1234|b=5"},
		{sheet.Options{Decimal: "point"}, "a;1.234\nb;5\n", "a=1.234|b=5"},
		{sheet.Options{Decimal: "point"}, "4,100\n2,500\n", "4100|2500"},
		{sheet.Options{Decimal: "comma"}, "4,1\n2,5\n", "4.1|2.5"},
		{sheet.Options{Encoding: "cp1251"}, encoded(charmap.Windows1251, "мир 3\n"), "мир=3"},
		{sheet.Options{Encoding: "cp932"}, encoded(japanese.ShiftJIS, "日本 3\n"), "日本=3"},
		{sheet.Options{Encoding: "utf-8"}, "\xe9 3\n", "\xe9=3"},
		{sheet.Options{ValueColumn: "dutch"}, twoColumns, `--weight-column "dutch": no such column; there are "letter", "french" and "german"`},
		{sheet.Options{ValueColumn: "2", SymbolColumn: "2"}, twoColumns, "both name"},
		{sheet.Options{Separator: "ab"}, "", "--separator"},
		{sheet.Options{Decimal: "x"}, "", "--decimal"},
		{sheet.Options{Encoding: "x"}, "", "--encoding"},
		{sheet.Options{Header: "x"}, "", "--header"},
	} {
		table, _, err := read(c.options, c.text)
		if err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v, %q: %v, want %q", c.options, c.text, err, c.want)
		} else if err == nil && show(table) != c.want {
			t.Errorf("%+v, %q: got %q, want %q", c.options, c.text, show(table), c.want)
		}
	}
}

func TestFilesAddUp(t *testing.T) {
	for _, c := range []struct {
		files      []string
		want, note string
	}{
		{[]string{"a 1\nb 3\na 4\n"}, "a=5|b=3", `repeated symbols, such as "a"`},
		{[]string{"a,1\nb,3\n", `{"c": 9, "a": 4}`}, abc, "added up 2 files"},
		{[]string{"", "word,count\n", "word,count\na,5\n", gzipped("")}, "a=5", "skipped 3 files"},
		{[]string{"a,0.5\n", "12,500\n"}, "a=0.5|12=500", "added up"},
		{[]string{"1 2 3\n", "[4, 1, 6]"}, "5|3|9", "added up"},
		{[]string{"a 18446744073709551615\n", "a 1\n"}, "a=18446744073709552000", "floating point"},
	} {
		table, notes, err := read(sheet.Options{}, c.files...)
		if err != nil {
			t.Errorf("%q: %v", c.files, err)
		} else if show(table) != c.want || !strings.Contains(notes, c.note) {
			t.Errorf("%q: got %q and notes %q, want %q and %q", c.files, show(table), notes, c.want, c.note)
		}
	}
	for _, files := range [][]string{{"1 2 3", "1 2"}, {"1 2 3", "a 5"}, {"a 5", "1\n2\n"}} {
		if table, _, err := read(sheet.Options{}, files...); err == nil {
			t.Errorf("%q: read as %q", files, show(table))
		}
	}
}

func TestCommentsAreNotedOnce(t *testing.T) {
	table, notes, err := read(sheet.Options{}, "# by hand\na：5\nb：3\nc：9\n")
	if err != nil || show(table) != abc || strings.Count(notes, "comment") != 1 {
		t.Errorf("got %+v, %q, %v", table, notes, err)
	}
}

func TestLastRowsThatCouldLieSideways(t *testing.T) {
	for text, doubtful := range map[string]bool{
		"a,394\nword,1296\nvalue,0\n5000,1535\n":            true,
		"     14 value\n     19 the\n12 !\n31 13\n":         true,
		"a\t0.61\nthe\t0.07\nsymbol\t12\nFrequency\t0.88\n": true,
		"the 9\nof 5\n2020 3\n":                             false,
		"a 5\nb 9\n7 3\n":                                   false,
		"65 5\n66 9\n70 3\n":                                false,
	} {
		_, notes, err := read(sheet.Options{}, text)
		if err != nil || strings.Contains(notes, "on its side; --separator") != doubtful {
			t.Errorf("%q: got %q, %v", text, notes, err)
		}
	}
}

func TestRowsPastTheSample(t *testing.T) {
	const rows = 1<<16 + 10
	var text strings.Builder
	for i := range rows {
		fmt.Fprintf(&text, "w%d 2\n", i)
	}
	table, _, err := read(sheet.Options{}, text.String()+"of the 0,5\nw7 1\n")
	if err != nil {
		t.Fatal(err)
	}
	if got := show(table); table.Len() != rows+1 || !strings.Contains(got, "|w7=3|") || !strings.HasSuffix(got, "|of the=0.5") {
		t.Errorf("got %d rows, from %.60q", table.Len(), got)
	}
	_, _, err = read(sheet.Options{}, text.String()+"x -1\n")
	if want := fmt.Sprintf("line %d:", rows+1); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestScale(t *testing.T) {
	for text, want := range map[string]string{
		"0.4 0.06 2":       "[40 6 200] 2 []",
		"1.50 2.00 1e2":    "[15 20 1000] 1 []",
		"1e-30 25e-31 0":   "[10 25 0] 31 []",
		"1e19 0.5 1":       "[] 0 [1e+19 0.5 1]",
		"0.5 1e30 1":       "[] 0 [0.5 1e+30 1]",
		"1/3 1/2 0":        "[] 0 [0.3333333333333333 0.5 0]",
		"-0 0.0 00.000e99": "[0 0 0] 0 []",
	} {
		table, _, err := read(sheet.Options{}, text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := fmt.Sprint(table.Weights, table.Scale, table.Floats); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestReadErrorsAreWrapped(t *testing.T) {
	broken := errors.New("broken")
	r, _ := NewReader(Options{})
	if err := r.Add("f", iotest.ErrReader(broken)); !errors.Is(err, broken) {
		t.Errorf("Reader.Add: %v", err)
	}
	if err := token.NewCounter(token.Words).Add("f", iotest.ErrReader(broken)); !errors.Is(err, broken) {
		t.Errorf("Counter.Add: %v", err)
	}
}

func BenchmarkReader(b *testing.B) {
	var text strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&text, "word%d,%d\n", i, 1+i%977)
	}
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		if _, _, err := read(sheet.Options{}, text.String()); err != nil {
			b.Fatal(err)
		}
	}
}

func TestCountsThatLookLikeRanks(t *testing.T) {
	if table, _, err := read(sheet.Options{}, "      1 200\n      2 404\n      3 500\n"); err != nil || show(table) != "200=1|404=2|500=3" {
		t.Errorf("uniq -c: got %+v, %v", table, err)
	}
	for _, text := range []string{"the,1,200\nof,2,100\nand,3,050\n", "a,1,000\nb,2,000\n"} {
		if _, _, err := read(sheet.Options{}, text); err == nil || !strings.Contains(err.Error(), "--weight-column") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
