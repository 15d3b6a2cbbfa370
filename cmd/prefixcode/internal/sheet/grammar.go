package sheet

import (
	"regexp"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
)

// A cursor walks the items of one group. One grammar covers JSON, the literals
// of most languages, and typed pairs:
//
//	items = { item [ "," | ";" ] }
//	item  = term [ ( ":" | "=" | "=>" | "->" ) term ]
//	term  = string | word | [ word ] group
//	group = "(" items ")" | "[" items "]" | "{" items "}"
type cursor struct {
	item       item // the one that next has found
	text       string
	base       int  // of text, in the file
	at         int  // in text
	closer     byte // 0 outside any bracket
	depth      int  // of the groups that are being skipped
	commaMarks bool // a comma between digits is part of a word
	typed      bool // a key may be any text without a space
	bareKeys   bool // the last key had no quotes
	err        error
}

var (
	startsJoiner = byteSet(":=-<t" + "→"[:1])
	joiners      = []string{": ", "=>", "->", ":=", "<-", "→", ":", "=", "- ", "– ", "to "}
	typedKey     = regexp.MustCompile(`^(["']?[^\s,;:="']*|[^\s,;:="'][^\s,;:=]*)[^\s,;:=][:=] ?-?\.?\d`)
	typeWords    = regexp.MustCompile(`^(\w+\.\w+|int|float|str|Decimal|Fraction|u?int\d+|byte|rune)$`)
)

// all yields the items from the cursor's place on, and leaves it there.
func (c cursor) all(yield func(item) bool) {
	for c.next() {
		if !yield(c.item) {
			return
		}
	}
}

// next finds the next item. At the end or at an error, it returns false and
// leaves the cursor at the closing bracket or at the fault.
func (c *cursor) next() bool {
	it := &c.item
	*it = item{}
	c.skipSpace()
	if c.at == len(c.text) && c.closer != 0 {
		c.err = errEndsEarly
	}
	if c.at == len(c.text) || c.err != nil {
		return false
	}
	switch b := c.peek(); {
	case c.typed && typedKey.MatchString(c.ahead(100)):
		it.value = c.take(strings.IndexAny(c.rest(), ":="))
		it.value.bare = true
	case c.keysPunctuation(c.at):
		it.value = c.take(1)
	case b == c.closer:
		return false
	case (b == ':' || b == '=') && c.at > 0 && c.keysPunctuation(c.at-1) && c.text[c.at-1] == ' ':
		it.value = term{at: c.base + c.at - 1, text: " "}
	case b == ',' || b == ';':
		it.value = c.take(0)
	default:
		c.readTerm(&it.value, c.commaMarks)
	}
	if c.err == nil && c.skipJoiner(&it.value) {
		c.skipSpace()
		it.key, it.keyed = it.value, true
		c.readTerm(&it.value, true)
		c.bareKeys = !it.key.isString()
	}
	c.skipSpace()
	if (c.peek() == ',' || c.peek() == ';') && !c.keysPunctuation(c.at) {
		c.at++
	}
	// An item that is only skipped stays wrapped, or each level of nesting would double the work.
	if c.err == nil && c.depth == 0 && (it.key.isGroup() || it.value.head != "") {
		it.unwrap()
	}
	return c.err == nil
}

// keysPunctuation reports whether a mark is itself a key, as in Java's {,=5, (=3}.
func (c *cursor) keysPunctuation(at int) bool {
	rest := c.text[at:]
	if len(rest) < 3 || rest[1] != '=' && rest[1] != ':' || !number.IsDigit(rest[2]) {
		return false
	}
	return strings.IndexByte(" ,;:=([{|/", rest[0]) >= 0 || c.bareKeys && strings.IndexByte(`)]}"'`, rest[0]) >= 0
}

// skipJoiner passes over what joins a key to its value, if that follows.
func (c *cursor) skipJoiner(key *term) bool {
	rest := trimLeftBlanks(c.rest())
	if rest == "" || !startsJoiner[rest[0]] {
		return false
	}
	for _, joiner := range joiners {
		if strings.HasPrefix(rest, joiner) && joins(key, joiner) {
			c.at = len(c.text) - len(rest) + len(joiner)
			return true
		}
	}
	return false
}

// joins knows that Kotlin's "to" follows a string, and that a dash among numbers is a missing one.
func joins(key *term, joiner string) bool {
	return (joiner != "to " || key.isString()) && (joiner != "- " || !number.Is(key.text))
}

// unwrap reads np.int64(5) as 5, the key ['a'] as 'a', and a(5) as a pair.
func (it *item) unwrap() {
	if key, ok := it.key.only(); ok && (it.key.head == "" || typeWords.MatchString(it.key.head)) {
		it.key = key
	}
	value, ok := it.value.only()
	switch {
	case !ok || it.value.head == "" || it.value.text[0] != '(':
	case it.keyed || typeWords.MatchString(it.value.head):
		it.value = value
	default:
		*it = item{key: term{at: it.value.at, text: it.value.head}, value: value, keyed: true}
	}
}

// only returns the one word or string that a group holds.
func (t *term) only() (inner term, ok bool) {
	if len(t.text) > 200 {
		return term{}, false
	}
	items := t.first(3)
	if t.head == "Fraction" && len(items) == 2 {
		return term{at: t.at, text: items[0].value.text + "/" + items[1].value.text}, true
	}
	if len(items) != 1 || items[0].keyed || isNested(items[0]) {
		return term{}, false
	}
	return items[0].value, true
}
