package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// Here is how a cursor passes over the pieces that the grammar is made of.

// skipSpace also skips comments and code fences.
func (c *cursor) skipSpace() {
	if c.at < len(c.text) && startsSpace[c.text[c.at]] {
		c.skipSomeSpace()
	}
}

func (c *cursor) skipSomeSpace() {
	for c.at < len(c.text) {
		n := c.spaceLen(c.text[c.at:])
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
	case !startsSpace[b]:
		return 0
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

// term reads a word, with the string or group that it may be the head of.
func (c *cursor) term(commaMarks bool) term {
	start := c.at
	if start < len(c.text) && c.text[start] == '"' {
		c.skipString()
		return term{at: start, text: c.text[start:c.at]}
	}
	for {
		c.skipWord(commaMarks)
		t := term{at: c.at, head: c.text[start:c.at]}
		switch {
		case c.at < len(c.text) && closerOf[c.text[c.at]] != 0:
			c.skipGroup()
		case c.at < len(c.text) && (c.text[c.at] == '"' || c.text[c.at] == '\''):
			c.skipString()
		case c.at == start:
			c.unexpected()
			fallthrough
		default:
			return term{at: start, text: t.head}
		}
		t.text = c.text[t.at:c.at]
		// A type goes on after its square brackets: map[string]int{…}.
		isType := t.text != "" && t.text[0] == '[' && len(t.text) < 12 && !strings.ContainsAny(t.text, ", ")
		if c.err != nil || !isType || !c.typeGoesOn(t) {
			return t
		}
	}
}

// typeGoesOn reports whether more of a type follows the square brackets t.
func (c *cursor) typeGoesOn(t term) bool {
	if c.at == len(c.text) {
		return false
	}
	next := c.text[c.at]
	return !endsWord[next] || next == '{' || next == '[' && (t.head != "" || t.text == "[]")
}

func (c *cursor) skipWord(commaMarks bool) {
	start := c.at
	for ; c.at < len(c.text); c.at++ {
		if endsWord[c.text[c.at]] && !c.continuesWord(start, commaMarks) {
			return
		}
	}
}

var numberGoesOn = regexp.MustCompile(`^,\d[\d,.%]*(\s*$|\s*[^\s\d,.%:=])`)

// continuesWord reports whether a mark that may end a word does not do so here.
func (c *cursor) continuesWord(start int, commaMarks bool) bool {
	word, rest := c.text[start:c.at], c.text[c.at:]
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
		return commaMarks && betweenDigits && (c.commaMarks || numberGoesOn.MatchString(rest[:min(len(rest), 40)]))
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

var (
	plainBytes = byteSet("0123456789.eE+ \t\r\n")
	beforeTerm = byteSet(" \t\r\n,:[{")
)

// plainGroupLen measures the group that text starts with, if it is JSON of only
// strings and numbers, and otherwise returns 0. It is several times as fast as
// the grammar, to which the tests hold it.
func plainGroupLen(text string, mostDepth int) int {
	var closers [maxNesting]byte
	depth := 0
	last := byte(' ') // the last byte that is no space
	joined := false   // a colon has come since the last comma
	digitNext := func(at int) bool { return at+1 < len(text) && number.IsDigit(text[at+1]) }
	for c := (cursor{text: text}); c.at < len(text); c.at++ {
		b := text[c.at]
		switch {
		case b == ' ':
			continue
		case plainBytes[b] && (b > ' ' || last != ':'), b == '-' && digitNext(c.at):
		case b == '"' && beforeTerm[last]:
			c.skipString()
			c.at--
		case b == ':' && last == '"' && !joined:
			joined = true
		case b == ',' && last != ':' && (!joined || !digitNext(c.at)):
			joined = false
		case (b == '[' || b == '{') && depth < mostDepth && beforeTerm[last]:
			closers[depth] = closerOf[b]
			depth++
			joined = false
		case depth > 0 && b == closers[depth-1] && last != ':':
			depth--
			joined = true
		default:
			return 0
		}
		if c.err != nil {
			return 0
		}
		if depth == 0 {
			return c.at + 1
		}
		last = b
	}
	return 0
}

func (c *cursor) skipGroup() {
	if n := plainGroupLen(c.text[c.at:], maxNesting-c.depth); n > 0 {
		c.at += n
		return
	}
	c.skipAnyGroup()
}

func (c *cursor) skipAnyGroup() {
	if c.depth == maxNesting {
		c.err = errNesting
		return
	}
	inner := cursor{text: c.text, at: c.at + 1, closer: closerOf[c.text[c.at]], depth: c.depth + 1}
	for ok := true; ok; {
		_, ok = inner.next()
	}
	c.at, c.err = inner.at, inner.err
	if c.err == nil {
		c.at++
	}
}

func (c *cursor) unexpected() {
	c.err = errEndsEarly
	if rest, _, _ := strings.Cut(c.text[c.at:], "\n"); rest != "" {
		c.err = fmt.Errorf("the literal is malformed at %s", quote.Short(rest))
	}
}
