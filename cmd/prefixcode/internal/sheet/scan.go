package sheet

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// Here is how a cursor passes over the pieces that the grammar is made of.

const maxNesting = 32

var (
	errEndsEarly = errors.New("the text ends too early, inside a bracket or a quote")
	errNesting   = fmt.Errorf("is over the limit of %d levels of nesting", maxNesting)

	closerOf    = [256]byte{'(': ')', '[': ']', '{': '}'}
	openers     = byteSet("([{")
	quoteMarks  = byteSet(`"'`)
	endsWord    = byteSet(" \t\r\n,;:=()[]{}-/|\"'" + "→"[:1])
	startsSpace = byteSet(" \t\r\n/#`|")
)

func (c *cursor) rest() string       { return c.text[c.at:] }
func (c *cursor) ahead(n int) string { return start(c.rest(), n) }

// peek returns the next byte, or 0 at the end.
func (c *cursor) peek() byte {
	if c.at >= len(c.text) {
		return 0
	}
	return c.text[c.at]
}

func (c *cursor) take(n int) term {
	t := term{at: c.base + c.at, text: c.ahead(n)}
	c.at += n
	return t
}

// skipSpace also skips comments and code fences.
func (c *cursor) skipSpace() {
	for startsSpace[c.peek()] {
		n := c.spaceLen(c.rest())
		if n == 0 {
			return
		}
		c.at += n
	}
}

// spaceLen measures the blank, comment or fence that rest starts with.
func (c *cursor) spaceLen(rest string) int {
	switch b := rest[0]; {
	case b == ' ' || b == '\n' || b == '\t' || b == '\r':
		return 1
	case strings.HasPrefix(rest, "/*"):
		if end := strings.Index(rest[2:], "*/"); end >= 0 {
			return end + 4
		}
	case strings.HasPrefix(rest, "```"), strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "# "):
		// Outside brackets, "# 5" is a row.
		if line, _, _ := strings.Cut(rest, "\n"); c.closer != 0 || b == '`' || isComment(line) {
			return len(line)
		}
	case (b == '|' || b == '/') && c.closer != 0 && !c.keysPunctuation(c.at):
		if closerOf[c.text[c.at-1]] != 0 || len(rest) > 1 && rest[1] == c.closer {
			return 1 // part of a bracket, as in [|…|] and (/…/)
		}
	}
	return 0
}

// readTerm reads a word, with the string or group that it may be the head of.
func (c *cursor) readTerm(t *term, commaMarks bool) {
	from := c.at
	for {
		c.skipWord(commaMarks)
		body := c.at
		switch {
		case openers[c.peek()]:
			c.skipGroup()
		case quoteMarks[c.peek()]:
			c.skipString()
		case c.at == from:
			c.unexpected()
		default:
			body = from
		}
		*t = term{at: c.base + body, head: c.text[from:body], text: c.text[body:c.at]}
		if c.err != nil || !c.typeGoesOn(t) {
			return
		}
	}
}

// typeGoesOn reports whether t ends in the square brackets of a type such as map[string]int{…}.
func (c *cursor) typeGoesOn(t *term) bool {
	next := c.peek()
	goesOn := next != 0 && !endsWord[next] || next == '{' || next == '[' && (t.head != "" || t.text == "[]")
	return goesOn && t.text[0] == '[' && len(t.text) < 12 && !strings.ContainsAny(t.text, ", ")
}

func (c *cursor) skipWord(commaMarks bool) {
	from, at := c.at, c.at
	for at < len(c.text) && (!endsWord[c.text[at]] || c.continuesWord(c.text[from:at], c.text[at:], commaMarks)) {
		at++
	}
	c.at = at
}

var numberGoesOn = regexp.MustCompile(`^,\d[\d,.%]*(\s*$|\s*[^\s\d,.%:=])`)

// continuesWord reports whether a mark that may end a word does not do so here.
func (c *cursor) continuesWord(word, rest string, commaMarks bool) bool {
	afterDigit := word != "" && number.IsDigit(word[len(word)-1])
	switch rest[0] {
	case '-':
		return !strings.HasPrefix(rest, "->")
	case "→"[0]:
		return !strings.HasPrefix(rest, "→")
	case '|', '/':
		return !strings.HasPrefix(rest[1:], string(rune(c.closer))) && !strings.HasPrefix(rest, "//") && !strings.HasPrefix(rest, "/*")
	case '"', '\'': // an apostrophe, unless the word is a string's prefix
		return word != "" && !slices.Contains([]string{"b", "u", "r", "L", "U", "u8"}, word)
	case ':': // Ruby's :a
		return word == "" && len(rest) > 1 && unicode.IsLetter(rune(rest[1]))
	case ' ':
		return afterDigit && strings.HasPrefix(rest, " %")
	case ',':
		betweenDigits := afterDigit && len(rest) > 1 && number.IsDigit(rest[1])
		return commaMarks && betweenDigits && (c.commaMarks || numberGoesOn.MatchString(start(rest, 40)))
	}
	return false
}

func (c *cursor) skipString() {
	mark := c.text[c.at]
	for at := c.at + 1; at < len(c.text) && c.text[at] != '\n'; at++ {
		switch c.text[at] {
		case '\\':
			at++
		case mark:
			c.at = at + 1
			return
		}
	}
	c.err = errEndsEarly
}

func (c *cursor) skipGroup() {
	if c.depth == maxNesting {
		c.err = errNesting
		return
	}
	inner := cursor{text: c.text, at: c.at + 1, closer: closerOf[c.text[c.at]], depth: c.depth + 1}
	for inner.next() {
	}
	c.at, c.err = inner.at, inner.err
	if c.err == nil {
		c.at++
	}
}

func (c *cursor) unexpected() {
	c.err = errEndsEarly
	if rest, _, _ := strings.Cut(c.rest(), "\n"); rest != "" {
		c.err = fmt.Errorf("the literal is malformed at %s", quote.Short(rest))
	}
}
