package weights

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// jsonValue is a piece of JSON, or of the Python literals that are pasted in
// its place: single quotes, tuples, bare keys, NaN, comments and trailing
// commas. encoding/json reads none of those, and it turns unpaired surrogates
// into one replacement character, which would merge symbols.
type jsonValue struct {
	at   int // offset in the file
	text string
}

func (v jsonValue) isObject() bool { return v.text != "" && v.text[0] == '{' }
func (v jsonValue) isArray() bool  { return v.text != "" && (v.text[0] == '[' || v.text[0] == '(') }
func (v jsonValue) isString() bool { return v.text != "" && (v.text[0] == '"' || v.text[0] == '\'') }
func (v jsonValue) isScalar() bool { return !v.isObject() && !v.isArray() }

// jsonMember is an element of an array, or a key and its value.
type jsonMember struct{ key, value jsonValue }

// jsonCursor walks the members of one array or object without building a tree.
type jsonCursor struct {
	within jsonValue
	pos    int
	closer byte // 0 for the sequence of values that makes up a file
	depth  int
	err    error
}

// alone returns a cursor whose only member is v.
func (v jsonValue) alone() jsonCursor { return jsonCursor{within: v} }

func (v jsonValue) members() jsonCursor {
	closer := byte('}')
	switch v.text[0] {
	case '[':
		closer = ']'
	case '(':
		closer = ')'
	}
	return jsonCursor{within: v, pos: 1, closer: closer}
}

var (
	errJSONEnds    = errors.New("the JSON ends too early")
	errJSONNesting = fmt.Errorf("the JSON is over the limit of %d levels of nesting", maxNesting)
)

// next returns the next member. At the end or at an error, it returns false
// and leaves pos at the closing bracket or at the fault.
func (c *jsonCursor) next() (m jsonMember, ok bool) {
	if c.err != nil || c.atEnd() {
		return m, false
	}
	if c.closer == '}' {
		if m.key = c.value(); c.err == nil && (!m.key.isScalar() && m.key.text[0] != '(' || !c.take(':')) {
			c.unexpected()
		}
	}
	if c.err == nil {
		m.value = c.value()
	}
	if c.err == nil && !c.take(',') && c.closer != 0 && !c.atEnd() {
		c.unexpected()
	}
	return m, c.err == nil
}

func (c *jsonCursor) atEnd() bool {
	c.skipSpace()
	if c.pos == len(c.within.text) {
		return c.closer == 0
	}
	return c.closer != 0 && c.within.text[c.pos] == c.closer
}

func (c *jsonCursor) take(b byte) bool {
	c.skipSpace()
	if c.pos < len(c.within.text) && c.within.text[c.pos] == b {
		c.pos++
		return true
	}
	return false
}

func (c *jsonCursor) skipSpace() {
	for text := c.within.text; c.pos < len(text); c.pos++ {
		switch text[c.pos] {
		case ' ', '\t', '\r', '\n':
		case '/', '`':
			if rest := text[c.pos:]; !strings.HasPrefix(rest, "//") && !strings.HasPrefix(rest, "```") {
				return
			}
			comment, _, _ := strings.Cut(text[c.pos:], "\n")
			c.pos += len(comment) - 1
		default:
			return
		}
	}
}

func (c *jsonCursor) unexpected() {
	c.err = errJSONEnds
	if rest, _, _ := strings.Cut(c.within.text[c.pos:], "\n"); rest != "" {
		c.err = fmt.Errorf("the JSON is malformed at %s; if this is a table of text, give --separator", quote(rest))
	}
}

func (c *jsonCursor) value() jsonValue {
	c.skipSpace()
	text, start := c.within.text, c.pos
	rest := jsonValue{c.within.at + start, text[start:]}
	switch {
	case rest.isString():
		for c.pos++; c.pos < len(text) && text[c.pos] != text[start]; c.pos++ {
			if text[c.pos] == '\\' {
				c.pos++
			}
		}
		if c.pos++; c.pos > len(text) {
			c.pos, c.err = start, errJSONEnds
		}
	case rest.isScalar():
		for c.pos < len(text) && isBareByte(text[c.pos]) {
			c.pos++
		}
		if c.pos == start {
			c.unexpected()
		} else if suffix := text[c.pos:]; strings.HasPrefix(suffix, "'") || strings.HasPrefix(suffix, "(") {
			c.value() // the rest of b'a' or np.int64(5)
		}
	case c.depth == maxNesting:
		c.err = errJSONNesting
	default:
		inner := rest.members()
		inner.depth = c.depth + 1
		for ok := true; ok; {
			_, ok = inner.next()
		}
		if c.pos, c.err = start+inner.pos, inner.err; c.err == nil {
			c.pos++
		}
	}
	return jsonValue{rest.at, text[start:c.pos]}
}

func isBareByte(b byte) bool {
	return isDigit(b) || 'a' <= b|0x20 && b|0x20 <= 'z' || b == '.' || b == '-' || b == '+' || b == '_' || b >= utf8.RuneSelf
}

// cell returns a string's content, and any other value as it is written.
func (v jsonValue) cell() cell {
	if call, ok := unwrap(v.text, "np.", ")"); ok {
		_, v.text, _ = strings.Cut(call, "(")
	}
	if strings.HasPrefix(v.text, "u'") {
		v.text = v.text[1:]
	}
	if !v.isString() || len(v.text) < 2 {
		return cell{text: v.text, absent: v.text == "" || v.text == "null"}
	}
	rest := v.text[1 : len(v.text)-1]
	if !strings.Contains(rest, `\`) {
		return cell{text: rest, verbatim: true}
	}
	text := make([]byte, 0, len(rest))
	for rest != "" {
		if rest[0] == '\\' {
			text, rest = appendJSONEscape(text, rest)
		} else {
			text, rest = append(text, rest[0]), rest[1:]
		}
	}
	return cell{text: string(text), verbatim: true}
}

// appendJSONEscape decodes the escape that s starts with. One that stands for
// no character stays as it is written.
func appendJSONEscape(text []byte, s string) (longer []byte, rest string) {
	if len(s) > 1 && strings.IndexByte(`"'/`, s[1]) >= 0 {
		return append(text, s[1]), s[2:]
	}
	if r, _, rest, err := strconv.UnquoteChar(s, 0); err == nil {
		return utf8.AppendRune(text, r), rest
	}
	if len(s) >= 12 && s[1] == 'u' && s[6:8] == `\u` {
		high, _ := strconv.ParseUint(s[2:6], 16, 16)
		low, _ := strconv.ParseUint(s[8:12], 16, 16)
		if r := utf16.DecodeRune(rune(high), rune(low)); r != utf8.RuneError {
			return utf8.AppendRune(text, r), s[12:]
		}
	}
	return append(text, s[0]), s[1:]
}
