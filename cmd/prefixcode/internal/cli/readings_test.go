package cli

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"
)

// A reading is a table and what it means: its weights, its number of codewords and their Kraft sum, or an exit status.
type reading struct {
	Name      string
	Args      []string
	Input     string
	Weights   weightsByName
	Codewords int
	Kraft     string
	Exit      int
	Or        string // "refusal" allows an error instead, and "note" any result whose message names a flag
}

// weightsByName names the weights of a bare list by their positions, from 0.
type weightsByName map[string]float64

func (w *weightsByName) UnmarshalJSON(text []byte) error {
	var list []float64
	if json.Unmarshal(text, &list) != nil {
		return json.Unmarshal(text, (*map[string]float64)(w))
	}
	*w = weightsByName{}
	for i, weight := range list {
		(*w)[strconv.Itoa(i)] = weight
	}
	return nil
}

func weightsOf(t testing.TB, savedCode string) weightsByName {
	var saved struct {
		Symbols []struct {
			Symbol *string
			Weight float64
		}
	}
	if err := json.Unmarshal([]byte(savedCode), &saved); err != nil {
		t.Fatalf("%v in %s", err, savedCode)
	}
	weights := weightsByName{}
	for i, row := range saved.Symbols {
		name := strconv.Itoa(i)
		if row.Symbol != nil {
			name = *row.Symbol
		}
		weights[name] = row.Weight
	}
	return weights
}

func (w weightsByName) equal(other weightsByName) bool {
	return maps.EqualFunc(w, other, func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*b })
}

// finding returns the text of one line of check's report.
func finding(report, name string) string {
	_, rest, _ := strings.Cut("\n"+report, "\n"+name+"  ")
	line, _, _ := strings.Cut(rest, "\n")
	return strings.TrimSpace(line)
}

// refused is false for a failed check, which has read its code and reports on it.
func (r result) refused() bool { return r.status != 0 && r.stdout == "" && r.stderr != "" }

var flagInMessage = regexp.MustCompile(`(?:\b(build|check|encode|decode|tradeoff) )?(--[a-z][a-z-]+)`)

func (r result) namesFlag() bool { return flagInMessage.MatchString(r.stderr) }

// unknownFlag returns a flag that the message suggests and the subcommand lacks, if there is one.
func unknownFlag(t testing.TB, subcommand, message string) string {
	for _, match := range flagInMessage.FindAllStringSubmatch(message, -1) {
		owner, flag := match[1], match[2]
		if owner == "" {
			owner = subcommand
		}
		_, flags, _ := strings.Cut(mustRun(t, "", owner+" --help"), "Flags:")
		if !regexp.MustCompile(`(?m)^ +(-\w, )?` + flag + ` `).MatchString(flags) {
			return flag
		}
	}
	return ""
}

func (c reading) verify(t *testing.T) {
	args := c.Args
	if c.Weights != nil {
		args = append(slices.Clone(args), "--output", "json")
	}
	r := run(t, c.Input, "", args...)
	if flag := unknownFlag(t, args[0], r.stderr); flag != "" {
		t.Errorf("%s has no flag %s: %s", args[0], flag, r.stderr)
	}
	var holds bool
	got := r.stdout
	switch {
	case c.Exit != 0 || r.status != 0:
		holds = r.status == c.Exit && r.stderr != ""
	case c.Weights != nil:
		weights := weightsOf(t, r.stdout)
		holds, got = weights.equal(c.Weights), fmt.Sprint(weights)
	default:
		holds = strings.Contains(finding(got, "symbols"), fmt.Sprintf("of which %d have", c.Codewords)) && finding(got, "Kraft sum") == c.Kraft
	}
	if !holds && (c.Or != "refusal" || !r.refused()) && (c.Or != "note" || !r.namesFlag()) {
		t.Errorf("%s of\n%s\ngave status %d and\n%s\n%s", c.Args, c.Input, r.status, got, r.stderr)
	}
}

// readings.jsonl and kinds.jsonl have tables as people type them; the meanings in the second are model-labelled.
// printouts.jsonl has the output of pandas, numpy, tabulate, sqlite3 and R.
func TestReadings(t *testing.T) {
	for _, file := range []string{"readings", "kinds", "printouts"} {
		for line := range strings.Lines(readFile(t, "testdata/"+file+".jsonl")) {
			var c reading
			if err := json.Unmarshal([]byte(line), &c); err != nil {
				t.Fatalf("%v in %s", err, line)
			}
			t.Run(file+"/"+c.Name, c.verify)
		}
	}
}

func utf16LittleEndian(text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestOneTableAsPeopleSaveIt(t *testing.T) {
	const tsv = "é\t4000\nthe\t2500\nnan\t1500\n12\t1200\nzoë\t800\n"
	counts := weightsByName{"é": 4000, "the": 2500, "nan": 1500, "12": 1200, "zoë": 800}
	shares := weightsByName{"é": 0.4, "the": 0.25, "nan": 0.15, "12": 0.12, "zoë": 0.08}
	for _, c := range []reading{
		{Name: "tabs", Weights: counts, Input: tsv},
		{Name: "a Counter", Weights: counts, Input: `{"\u00e9": 4000, "the": 2500, "nan": 1500, "12": 1200, "zo\u00eb": 800}`},
		{Name: "JSON pairs", Weights: counts, Input: `[["\u00e9", 4000], ["the", 2500], ["nan", 1500], ["12", 1200], ["zo\u00eb", 800]]`},
		{Name: "European Excel", Weights: shares, Input: "Zeichen;Anteil\r\n\xe9;40,0 %\r\nthe;25,0 %\r\nnan;15,0 %\r\n12;12,0 %\r\nzo\xeb;8,0 %\r\n;\r\n"},
		{Name: "Excel's Unicode text", Weights: counts, Input: utf16LittleEndian(strings.ReplaceAll("Symbol\tCount\n"+tsv, "\n", "\r\n"))},
		{Name: "pandas", Weights: shares, Input: ",word,probability\n0,é,4.00e-01\n1,the,2.50e-01\n2,nan,1.50e-01\n3,12,1.20e-01\n4,zoë,8.00e-02\n"},
		{Name: "shards", Weights: counts, Input: "é 1000\nthe 2500\nnan 1500\n12 1200\nzoë 800\né 3000\n"},
		{Name: "uniq -c", Weights: counts, Input: "   4000 é\n   2500 the\n   1500 nan\n   1200 12\n    800 zoë\n"},
		{Name: "a title and thousands", Weights: counts, Input: "Word counts\n\nRank,Word,FREQUENCY\n" +
			"1,é,\"4,000\"\n2,the,\"2,500\"\n3,nan,\"1,500\"\n4,12,\"1,200\"\n5,zoë,\"800\"\n"},
	} {
		c.Args = []string{"build"}
		t.Run(c.Name, c.verify)
	}
}

func TestBadTablesNameTheirFault(t *testing.T) {
	for input, words := range map[string][]string{
		"a 5\nb -2\nc 1\n":                            {"line 2", "negative"},
		"symbol,count\na,5\nb,\nc,1\n":                {"line 3", "empty"},
		"letter,french,german\na,7,6\nb,1,2\nc,3,3\n": {"french", "german", "--weight-column"},
	} {
		r := run(t, input, "build")
		for _, word := range words {
			if r.status != 1 || !strings.Contains(r.stderr, word) {
				t.Errorf("%q is not refused with %q: %+v", input, word, r)
			}
		}
	}
}
