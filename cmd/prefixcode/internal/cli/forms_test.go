package cli

import (
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// A sample is a table to be written: weights, lengths or codewords, with their symbols and the names of the two columns.
type sample struct {
	symbols, values  []string
	symbolName, name string
	kind             string // "weights", "lengths" or "codewords"
}

// each fills the layout with every symbol and its value, which are %[1]s and %[2]s, or quoted %[3]s and %[4]s.
// %[5]d counts the rows from 0.
func (s sample) each(layout string, quote func(string) string) (items []string) {
	for i, value := range s.values {
		literal := value
		if s.kind == "codewords" {
			literal = quote(value)
		}
		items = append(items, fmt.Sprintf(layout, s.symbols[i], value, quote(s.symbols[i]), literal, i))
	}
	return items
}

func singleQuote(text string) string {
	if strings.Contains(text, "'") {
		return strconv.Quote(text)
	}
	return "'" + text + "'"
}

// A form is a way to write a sample. The head may name the columns, as %[1]s and %[2]s,
// and NAME in an item is the name of the values.
type form struct {
	head, item, between, tail string
	single                    bool // quotes
	bare                      bool // the symbols are left out
	weightsOnly               bool
	sideways                  bool // a row of symbols above a row of values
	labelled                  bool // and each row starts with its name
}

var forms = map[string]form{
	"spaces":            {item: "%[1]s %[2]s", between: "\n"},
	"aligned":           {head: "%-12[1]s %12[2]s\n", item: "%-12[1]s %12[2]s", between: "\n"},
	"tabs":              {item: "%[1]s\t%[2]s", between: "\n"},
	"aligned tabs":      {head: "%[1]s\t\t%[2]s\n", item: "%[1]s\t\t%[2]s", between: "\n"},
	"CSV":               {head: "%[1]s,%[2]s\n", item: "%[1]s,%[2]s", between: "\n"},
	"CSV, no header":    {item: "%[1]s,%[2]s", between: "\n"},
	"CSV, quoted":       {head: "\"%[1]s\",\"%[2]s\"\n", item: "%[3]s,%[4]s", between: "\n"},
	"CSV, single":       {item: "%[3]s,%[4]s", between: "\n", single: true},
	"CSV, value first":  {head: "%[2]s,%[1]s\n", item: "%[2]s,%[1]s", between: "\n"},
	"CSV, index":        {head: ",%[1]s,%[2]s\n", item: "%[5]d,%[1]s,%[2]s", between: "\n"},
	"CSV, extra column": {head: "%[1]s,%[2]s,remark\n", item: "%[1]s,%[2]s,seen", between: "\n"},
	"semicolons":        {head: "%[1]s;%[2]s\n", item: "%[1]s;%[2]s", between: "\n"},
	"bars":              {item: "%[1]s|%[2]s", between: "\n"},
	"Markdown":          {head: "| %[1]s | %[2]s |\n|--|--:|\n", item: "| %[1]s | %[2]s |", between: "\n"},
	"psql":              {head: " %[1]s | %[2]s\n--------+--------\n", item: " %[1]s | %[2]s", between: "\n"},
	"MySQL":             {head: "+----+----+\n| %[1]s | %[2]s |\n+----+----+\n", item: "| %[1]s | %[2]s |", between: "\n", tail: "\n+----+----+"},
	"box":               {head: "┌───┬───┐\n│ %[1]s │ %[2]s │\n├───┼───┤\n", item: "│ %[1]s │ %[2]s │", between: "\n", tail: "\n└───┴───┘"},
	"frame":             {head: "   %12[1]s %12[2]s\n", item: "%-2[5]d %12[1]s %12[2]s", between: "\n"},
	"uniq -c":           {item: "%7[2]s %[1]s", between: "\n", weightsOnly: true},
	"colons":            {item: "%[1]s: %[2]s", between: "\n"},
	"arrows":            {item: "%[1]s -> %[2]s", between: "\n"},
	"dashes":            {item: "%[1]s - %[2]s", between: "\n"},
	"TOML":              {head: "[table]\n", item: "%[3]s = %[4]s", between: "\n"},
	"pairs":             {item: "%[1]s:%[2]s", between: ", "},
	"assignments":       {item: "%[1]s = %[2]s", between: ", "},
	"tuples":            {item: "(%[1]s,%[2]s)", between: ","},
	"Spark":             {item: "(%[1]s,%[2]s)", between: "\n"},
	"JSON object":       {head: "{", item: "%[3]s: %[4]s", between: ", ", tail: "}"},
	"JSON pairs":        {head: "[", item: "[%[3]s, %[4]s]", between: ", ", tail: "]"},
	"JSON records":      {head: "[", item: `{"symbol": %[3]s, "NAME": %[4]s}`, between: ", ", tail: "]"},
	"JSON Lines":        {item: `{"symbol": %[3]s, "NAME": %[4]s}`, between: "\n"},
	"dict":              {head: "table = {\n  ", item: "%[3]s: %[4]s", between: ",\n  ", tail: ",\n}", single: true},
	"Counter":           {head: "Counter({", item: "%[3]s: %[4]s", between: ", ", tail: "})", single: true},
	"Python tuples":     {head: "[", item: "(%[3]s, %[4]s)", between: ", ", tail: "]", single: true},
	"Java map":          {head: "{", item: "%[1]s=%[2]s", between: ", ", tail: "}"},
	"Ruby hash":         {head: "{", item: "%[3]s=>%[4]s", between: ", ", tail: "}"},
	"Go map":            {head: "var table = map[string]T{", item: "%[3]s: %[4]s", between: ", ", tail: "}"},
	"printed Go map":    {head: "map[", item: "%[1]s:%[2]s", between: " ", tail: "]"},
	"C++ map":           {head: "std::map<K, V> table = {", item: "{%[3]s, %[4]s}", between: ", ", tail: "};"},

	"column":  {bare: true, item: "%[2]s", between: "\n"},
	"line":    {bare: true, item: "%[2]s", between: " "},
	"commas":  {bare: true, item: "%[2]s", between: ", "},
	"array":   {bare: true, head: "[", item: "%[4]s", between: ", ", tail: "]"},
	"tuple":   {bare: true, head: "(", item: "%[2]s", between: ", ", tail: ")"},
	"set":     {bare: true, head: "{", item: "%[2]s", between: ", ", tail: "}"},
	"numpy":   {bare: true, head: "array([", item: "%[4]s", between: ", ", tail: "])", single: true},
	"MATLAB":  {bare: true, head: "p = [", item: "%[2]s", between: " ", tail: "];"},
	"R":       {bare: true, head: "x <- c(", item: "%[4]s", between: ", ", tail: ")"},
	"C array": {bare: true, head: "static const T table[] = {", item: "%[4]s", between: ", ", tail: "};"},

	"two rows":          {sideways: true, between: " "},
	"two rows of CSV":   {sideways: true, between: ","},
	"labelled rows":     {sideways: true, between: " ", labelled: true},
	"labelled tab rows": {sideways: true, between: "\t", labelled: true},
}

// write puts perLine items on each line, in the forms that have several. With 0 they all share one.
func (f form) write(s sample, perLine int) string {
	if perLine == 0 || strings.Contains(f.between, "\n") {
		perLine = len(s.values)
	}
	if f.sideways {
		return f.writeSideways(s, perLine)
	}
	quote := strconv.Quote
	if f.single {
		quote = singleQuote
	}
	items := s.each(strings.ReplaceAll(f.item, "NAME", s.name), quote)
	var lines []string
	for line := range slices.Chunk(items, perLine) {
		lines = append(lines, strings.Join(line, f.between))
	}
	head := f.head
	if strings.Contains(head, "%") {
		head = fmt.Sprintf(head, s.symbolName, s.name)
	}
	return head + strings.Join(lines, strings.TrimSpace(f.between)+"\n") + f.tail + "\n"
}

func (f form) writeSideways(s sample, perLine int) (text string) {
	for start := 0; start < len(s.values); start += perLine {
		end := min(start+perLine, len(s.values))
		above, below := s.symbols[start:end], s.values[start:end]
		if f.labelled {
			above = append([]string{s.symbolName}, above...)
			below = append([]string{s.name}, below...)
		}
		text += strings.Join(above, f.between) + "\n" + strings.Join(below, f.between) + "\n"
	}
	return text
}

func (s sample) halves() (first, second sample) {
	middle := (len(s.values) + 1) / 2
	first, second = s, s
	first.symbols, first.values = s.symbols[:middle], s.values[:middle]
	second.symbols, second.values = s.symbols[middle:], s.values[middle:]
	return first, second
}

func linesOf(text string) []string { return strings.Split(strings.TrimSuffix(text, "\n"), "\n") }

func sideBySide(left, right, gap string) string {
	lines, beside := linesOf(left), linesOf(right)
	for i := range min(len(lines), len(beside)) {
		lines[i] += gap + beside[i]
	}
	return strings.Join(lines, "\n") + "\n"
}

var wrappings = []func(string) string{
	func(text string) string { return "Results of the survey\n\n" + text },
	func(text string) string { return "Table 2: the source of example 5\n\n" + text },
	func(text string) string { return "# made on 3 May, run 12\n" + text },
	func(text string) string { return text + "# end of part 1\n" },
	func(text string) string { return strings.TrimSuffix(text, "\n") + " # was 7\n" },
	func(text string) string { return "```\n" + text + "```\n" },
	func(text string) string { return "\n\n" + text + "\n\n" },
	func(text string) string { return strings.ReplaceAll(text, "\n", "\n\n") },
	func(text string) string { return strings.TrimSuffix(text, "\n") },
}

// drawMix writes the sample with its lines wrapped, in two forms or side by side, and then perhaps wraps the whole.
func drawMix(t *rapid.T, f form, s sample) string {
	text := f.write(s, rapid.SampledFrom([]int{0, 3, 4, 5}).Draw(t, "items a line"))
	first, second := s.halves()
	switch mix := rapid.IntRange(0, 5).Draw(t, "mix"); {
	case f.bare: // halves of a bare list, side by side, are another list
	case mix == 4:
		other := forms[rapid.SampledFrom(formNames(s, false)).Draw(t, "second form")]
		text = f.write(first, 0) + other.write(second, 0)
	case mix == 5 && f.between == "\n" && f.tail == "":
		text = sideBySide(f.write(first, 0), f.write(second, 0), rapid.SampledFrom([]string{"    ", "\t"}).Draw(t, "gap"))
	}
	for _, i := range rapid.SliceOfNDistinct(rapid.IntRange(0, len(wrappings)-1), 0, 2, rapid.ID).Draw(t, "wrappings") {
		text = wrappings[i](strings.TrimSuffix(text, "\n") + "\n")
	}
	if rapid.Bool().Draw(t, "CRLF") {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return text
}

func formNames(s sample, withBare bool) (names []string) {
	for name, f := range forms {
		if (withBare || !f.bare) && (!f.weightsOnly || s.kind == "weights") {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

var (
	plainSymbols = strings.Fields("a b c e n p t x A B Z the of and cat dog yes no zoë 日本 s1 s2")
	// These look like headers, numbers or marks, yet no form needs to escape them.
	oddSymbols = strings.Fields("count code word value nan null true 12 0 1e3 don't e-mail U.S. <s> ! ? * _ € a b the")
)

func drawSample(t *rapid.T, symbols []string) sample {
	s := sample{symbols: rapid.SliceOfNDistinct(rapid.SampledFrom(symbols), 3, 12, rapid.ID).Draw(t, "symbols")}
	s.symbolName = rapid.SampledFrom([]string{"symbol", "Letter", "word"}).Draw(t, "symbol column")
	s.kind = rapid.SampledFrom([]string{"weights", "weights", "codewords", "lengths"}).Draw(t, "kind")
	names := map[string][]string{"weights": {"count", "Frequency", "weight"}, "codewords": {"codeword", "Code"}, "lengths": {"length"}}
	s.name = rapid.SampledFrom(names[s.kind]).Draw(t, "value column")
	if s.kind != "weights" {
		s.values = drawCode(t, len(s.symbols), s.kind)
		return s
	}
	decimals := rapid.Bool().Draw(t, "decimals")
	for range s.symbols {
		if decimals {
			s.values = append(s.values, fmt.Sprintf("0.%02d", rapid.IntRange(1, 99).Draw(t, "hundredths")))
		} else {
			s.values = append(s.values, strconv.Itoa(rapid.IntRange(13, 5000).Draw(t, "count"))) // more than the number of rows
		}
	}
	return s
}

// drawCode splits leaves at random, which gives a complete code.
func drawCode(t *rapid.T, size int, kind string) []string {
	codewords := []string{"0", "1"}
	for len(codewords) < size {
		i := rapid.IntRange(0, len(codewords)-1).Draw(t, "leaf")
		codewords = append(codewords, codewords[i]+"1")
		codewords[i] += "0"
	}
	codewords = rapid.Permutation(codewords).Draw(t, "codewords")
	if kind == "lengths" {
		for i, codeword := range codewords {
			codewords[i] = strconv.Itoa(len(codeword))
		}
	}
	return codewords
}

// readBack gives the text to the command, and reports whether that found the sample in it.
func readBack(t *testing.T, s sample, bare bool, text string) (r result, subcommand string, same bool) {
	names := slices.Clone(s.symbols)
	if bare {
		for i := range names {
			names[i] = strconv.Itoa(i)
		}
	}
	if s.kind == "weights" {
		want := weightsByName{}
		for i, value := range s.values {
			want[names[i]], _ = strconv.ParseFloat(value, 64)
		}
		r = run(t, text, "build --output json")
		return r, "build", r.status == 0 && weightsOf(t, r.stdout).equal(want)
	}

	// With weights that are powers of 16, the cost spells out the length of every symbol.
	var rows []string
	var cost int64
	for i, value := range s.values {
		length := len(value)
		if s.kind == "lengths" {
			length, _ = strconv.Atoi(value)
		}
		weight := int64(1) << (4 * i)
		cost += weight * int64(length)
		rows = append(rows, fmt.Sprintf("%s\t%d\n", names[i], weight))
	}
	writeFile(t, "weights", "escaped_symbol\tcount\n"+strings.Join(rows, ""))
	r = run(t, text, "check --weights weights")
	same = r.status == 0 && finding(r.stdout, "cost") == strconv.FormatInt(cost, 10) &&
		strings.HasPrefix(finding(r.stdout, "symbols"), fmt.Sprintf("%d,", len(names))) &&
		(finding(r.stdout, "canonical") != "") == (s.kind == "codewords")
	return r, "check", same
}

// checkSeeded runs a property on the same tables every time, unless the flags of rapid ask for others.
func checkSeeded(t *testing.T, checks int, property func(*rapid.T)) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": strconv.Itoa(checks), "rapid.nofailfile": "true", "rapid.shrinktime": "1s"} {
		if f := flag.Lookup(name); f.Value.String() == f.DefValue {
			t.Cleanup(func() { _ = f.Value.Set(f.DefValue) })
			if err := f.Value.Set(value); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, property)
}

func TestEveryFormGivesTheTableBack(t *testing.T) {
	inFolder(t)
	for name, f := range forms {
		t.Run(name, func(t *testing.T) {
			checkSeeded(t, 20, func(rt *rapid.T) {
				s := drawSample(rt, plainSymbols)
				if f.weightsOnly && s.kind != "weights" {
					return
				}
				text := f.write(s, 0)
				r, _, same := readBack(t, s, f.bare, text)
				// A bare list whose first number counts the rest is in real doubt.
				countsRest := f.bare && s.values[0] == strconv.Itoa(len(s.values)-1)
				if !same && (!countsRest || !r.namesFlag()) {
					rt.Fatalf("%s\ngave %+v", text, r)
				}
			})
		})
	}
}

func TestNoFormGivesAnotherTableInSilence(t *testing.T) {
	inFolder(t)
	checkSeeded(t, 1500, func(rt *rapid.T) {
		s := drawSample(rt, rapid.SampledFrom([][]string{plainSymbols, oddSymbols}).Draw(rt, "pool"))
		f := forms[rapid.SampledFrom(formNames(s, true)).Draw(rt, "form")]
		text := drawMix(rt, f, s)
		r, subcommand, same := readBack(t, s, f.bare, text)
		if !same && !r.refused() && !r.namesFlag() {
			rt.Fatalf("%s\ngave %+v", text, r)
		}
		if unknown := unknownFlag(t, subcommand, r.stderr); unknown != "" {
			rt.Fatalf("%s has no flag %s: %s", subcommand, unknown, r.stderr)
		}
	})
}
