package sheet

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
)

// One grammar covers JSON, the literals of most languages, and typed pairs:
//
//	items = { item [ "," | ";" ] }
//	item  = term [ ( ":" | "=" | "=>" | "->" ) term ]
//	term  = string | word | [ word ] group
//	group = "(" items ")" | "[" items "]" | "{" items "}"
//
// No tree is built. A term is a piece of the text, and a cursor walks the items
// of one group.
type term struct {
	at   int    // of text, in the file
	text string // a string with its quotes, a word, or a group with its brackets
	head string // what stands right before a string or a group: b, array, []int
	bare bool   // a word, whatever it starts with
}

type item struct {
	key, value term
	keyed      bool
}

type cursor struct {
	text       string // the file, up to the end of the group at least
	at         int
	closer     byte // 0 outside any bracket
	depth      int
	commaMarks bool // a comma between digits is part of a word
	typed      bool // a key may be any text without a space
	bareKeys   bool // the last key had no quotes
	err        error
}

const maxNesting = 32

var (
	errEndsEarly = errors.New("the text ends too early, inside a bracket or a quote")
	errNesting   = fmt.Errorf("is over the limit of %d levels of nesting", maxNesting)

	closerOf     = [256]byte{'(': ')', '[': ']', '{': '}'}
	endsWord     = byteSet(" \t\r\n,;:=()[]{}-/|\"'" + "→"[:1])
	startsJoiner = byteSet(":=-<t" + "→"[:1])
	joiners      = []string{": ", "=>", "->", ":=", "<-", "→", ":", "=", "- ", "– ", "to "}
	startsSpace  = byteSet(" \t\r\n/#`|")
	typedKey     = regexp.MustCompile(`^(["']?[^\s,;:="']*|[^\s,;:="'][^\s,;:=]*)[^\s,;:=][:=] ?-?\.?\d`)
	typeWords    = regexp.MustCompile(`^(\w+\.\w+|int|float|str|Decimal|u?int\d+|byte|rune)$`)
)

func (t term) isGroup() bool { return !t.bare && len(t.text) > 1 && closerOf[t.text[0]] != 0 }
func (t term) isString() bool {
	return !t.bare && len(t.text) > 1 && (t.text[0] == '"' || t.text[0] == '\'')
}

// cell returns a string's content, and any other term as it is written.
func (t term) cell() Cell {
	switch {
	case t.isString():
		return Cell{Text: unescape(t.text[1:len(t.text)-1], t.head == "b"), Verbatim: true}
	case t.head != "":
		return Cell{Text: t.head + t.text}
	}
	if t.text != "" && number.IsDigit(t.text[0]) {
		return Cell{Text: t.text}
	}
	if len(t.text) > 1 && t.text[0] == ':' && !t.bare {
		return Cell{Text: t.text[1:]}
	}
	if name, ok := unwrap(t.text, "`", "`"); ok {
		return Cell{Text: name, Verbatim: true}
	}
	text, quoted := unquote(t.text)
	return Cell{Text: text, Verbatim: quoted || text == " ", Absent: t.text == "" || t.text == "null"}
}

// items returns a cursor for the inside of a group of this text.
func (t term) items(text string) cursor {
	return cursor{text: text, at: t.at + 1, closer: closerOf[t.text[0]]}
}

// all yields the items from the cursor's place on, and leaves it there.
func (c cursor) all() iter.Seq[item] {
	return func(yield func(item) bool) {
		rest := c
		for it, ok := rest.next(); ok; it, ok = rest.next() {
			if !yield(it) {
				return
			}
		}
	}
}

func (c cursor) first(n int) (items []item) {
	for it := range c.all() {
		items = append(items, it)
		if len(items) == n {
			break
		}
	}
	return items
}

// next returns the next item. At the end or at an error, it returns false and
// leaves the cursor at the closing bracket or at the fault.
func (c *cursor) next() (it item, ok bool) {
	c.skipSpace()
	if c.err != nil || c.at == len(c.text) && c.closer == 0 {
		return it, false
	}
	if c.at == len(c.text) {
		c.err = errEndsEarly
		return it, false
	}
	switch b := c.text[c.at]; {
	case c.typed && typedKey.MatchString(c.text[c.at:min(len(c.text), c.at+100)]):
		it.value = c.take(strings.IndexAny(c.text[c.at:], ":="))
		it.value.bare = true
	case c.keysPunctuation(c.at):
		it.value = c.take(1)
	case b == c.closer:
		return it, false
	case (b == ':' || b == '=') && c.at > 0 && c.text[c.at-1] == ' ' && c.keysPunctuation(c.at-1):
		it.value = term{at: c.at - 1, text: " "}
	case b == ',' || b == ';':
		it.value = c.take(0)
	default:
		it.value = c.term(c.commaMarks)
	}
	if c.err == nil {
		it = c.joined(it.value)
	}
	c.skipSpace()
	if c.at < len(c.text) && (c.text[c.at] == ',' || c.text[c.at] == ';') && !c.keysPunctuation(c.at) {
		c.at++
	}
	if c.err == nil && (it.key.isGroup() || it.value.head != "") {
		it = c.unwrapped(it)
	}
	return it, c.err == nil
}

// joined makes a term the key of a pair, if a joiner follows it.
func (c *cursor) joined(t term) item {
	if !c.takeJoiner(t) {
		return item{value: t}
	}
	c.skipSpace()
	value := c.term(true)
	c.bareKeys = !t.isString()
	return item{key: t, value: value, keyed: true}
}

// keysPunctuation reports whether a mark is itself a key, as in Java's {,=5, (=3}.
func (c *cursor) keysPunctuation(at int) bool {
	rest := c.text[at:]
	if len(rest) < 3 || rest[1] != '=' && rest[1] != ':' || !number.IsDigit(rest[2]) {
		return false
	}
	return strings.IndexByte(" ,;:=([{|/", rest[0]) >= 0 || c.bareKeys && strings.IndexByte(`)]}"'`, rest[0]) >= 0
}

func (c *cursor) take(n int) term {
	c.at += n
	return term{at: c.at - n, text: c.text[c.at-n : c.at]}
}

func (c *cursor) takeJoiner(key term) bool {
	at := c.at
	for at < len(c.text) && isBlank(c.text[at]) {
		at++
	}
	if at == len(c.text) || !startsJoiner[c.text[at]] {
		return false
	}
	for _, joiner := range joiners {
		// Kotlin joins with "to", and a dash among numbers is a missing one.
		if strings.HasPrefix(c.text[at:], joiner) && (joiner != "to " || key.isString()) && (joiner != "- " || !number.Is(key.text)) {
			c.at = at + len(joiner)
			return true
		}
	}
	return false
}

// unwrapped reads np.int64(5) as 5, the key ['a'] as 'a', and a(5) as a pair.
func (c *cursor) unwrapped(it item) item {
	only := func(t term) (inner term, ok bool) {
		if !t.isGroup() || len(t.text) > 200 || strings.ContainsAny(t.text[1:], "[{") {
			return t, false
		}
		items := t.items(c.text).first(3)
		if t.head == "Fraction" && len(items) == 2 {
			return term{at: t.at, text: items[0].value.text + "/" + items[1].value.text}, true
		}
		if len(items) != 1 || items[0].keyed || items[0].value.isGroup() {
			return t, false
		}
		return items[0].value, true
	}
	if key, ok := only(it.key); ok && (it.key.head == "" || typeWords.MatchString(it.key.head)) {
		it.key = key
	}
	value, ok := only(it.value)
	switch {
	case !ok || it.value.head == "" || it.value.text[0] != '(':
	case it.keyed || it.value.head == "Fraction" || typeWords.MatchString(it.value.head):
		it.value = value
	default:
		it = item{key: term{at: it.value.at, text: it.value.head}, value: value, keyed: true}
	}
	return it
}
