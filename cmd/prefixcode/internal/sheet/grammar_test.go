package sheet

import (
	"encoding/json"
	"testing"

	"pgregory.net/rapid"

	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

func TestMain(m *testing.M) { testtool.Seeded(m, 3000) }

// holdToGrammar checks that the grammar ends a group where the fast scan does.
func holdToGrammar(t rapid.TB, text string) {
	n := plainGroupLen(text, maxNesting)
	if n == 0 {
		return
	}
	c := cursor{text: text}
	c.skipAnyGroup()
	if c.err != nil || c.at != n {
		t.Fatalf("%q: the fast scan ends at %d, and the grammar at %d with %v", text, n, c.at, c.err)
	}
}

func TestPlainGroupsKeepTheGrammar(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"[", "]", "]", "{", "}", ",", ":", " ", "\n", `"a"`, `"]"`, `"\""`, `"`, "5", "-", "e"})
	rapid.Check(t, func(t *rapid.T) {
		text := "["
		for _, piece := range rapid.SliceOfN(pieces, 0, 8).Draw(t, "pieces") {
			text += piece
		}
		holdToGrammar(t, text+"]")
	})
}

func FuzzPlainGroup(f *testing.F) {
	f.Add(`{"a": [5, -3], "b": {"c": "]"}}]`)
	f.Fuzz(func(t *testing.T, text string) { holdToGrammar(t, "["+text) })
}

func TestJSONTakesTheFastScan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		table := rapid.MapOf(rapid.String(), rapid.SliceOfN(rapid.Float64Range(0, 1e9), 1, 3)).Draw(t, "table")
		text, err := json.MarshalIndent(table, "", " ")
		if n := plainGroupLen(string(text), maxNesting); err != nil || n != len(text) {
			t.Fatalf("%s: got %d, %v", text, n, err)
		}
	})
}
