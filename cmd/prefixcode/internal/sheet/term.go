package sheet

import (
	"slices"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
)

// A term is a piece of a literal's text. No tree is built: a cursor walks the
// items of a group when they are asked for. Methods take a pointer, since copying would cost more than they do.
type term struct {
	at   int    // of text, in the file
	text string // a string with its quotes, a word, or a group with its brackets
	head string // what stands right before a string or a group: b, array, []int
	bare bool   // a word, whatever it starts with
}

// An item is a term, or a pair of them.
type item struct {
	key, value term
	keyed      bool
}

func (t *term) isGroup() bool  { return t.opensWith(&openers) }
func (t *term) isString() bool { return t.opensWith(&quoteMarks) }

func (t *term) opensWith(marks *[256]bool) bool {
	return !t.bare && len(t.text) > 1 && marks[t.text[0]]
}

// isObject reports whether a term is a group of pairs.
func (t *term) isObject() bool { return slices.ContainsFunc(t.first(1), isKeyed) }

func isKeyed(it item) bool     { return it.keyed }
func isNested(it item) bool    { return it.value.isGroup() }
func isObject(it item) bool    { return it.value.isObject() }
func holdsGroups(it item) bool { return slices.ContainsFunc(it.value.first(1), isNested) }

// cell returns a string's content, and any other term as it is written.
func (t *term) cell() Cell {
	switch {
	case t.isString():
		text, _ := Unescape(t.text[1:len(t.text)-1], t.head == "b")
		return Cell{Text: text, Verbatim: true}
	case t.text == "", t.text == "null":
		return Cell{Text: t.text, Absent: true}
	case t.head != "", number.IsDigit(t.text[0]):
		return Cell{Text: t.head + t.text}
	case len(t.text) > 1 && t.text[0] == ':': // Ruby's :a
		return Cell{Text: t.text[1:]}
	}
	if name, ok := unwrap(t.text, "`", "`"); ok {
		return Cell{Text: name, Verbatim: true}
	}
	text, quoted := unquote(t.text)
	return Cell{Text: text, Verbatim: quoted || text == " "}
}

// keyCell returns an item's key. There null is a word like any other.
func (it item) keyCell() Cell {
	c := it.key.cell()
	c.Absent = c.Absent && c.Text == ""
	return c
}

// name returns the text of an item's key.
func (it item) name() string { return it.keyCell().Text }

// whole returns an item as one cell, so that a pair in a list is refused as a value.
func (it item) whole() Cell {
	if it.keyed {
		return Cell{Text: it.key.text + ": " + it.value.text}
	}
	return it.value.cell()
}

// inside returns a cursor for the items of a group. Any other term has none.
func (t *term) inside() cursor {
	if !t.isGroup() {
		return cursor{}
	}
	return cursor{text: t.text, base: t.at, at: 1, closer: closerOf[t.text[0]]}
}

func (t *term) first(n int) []item { return firstOf(t.inside().all, n) }

// keys returns the first keys of an object.
func (t *term) keys() []string { return Map(t.first(sampleRows), item.name) }
