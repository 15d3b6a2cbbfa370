package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// opensData matches where a bracket is surely no symbol of a table, so that a fault after it is an error.
var opensData = regexp.MustCompile(`^([\[{(]+(\s*["'][^\s,;]|-?\.?\d|\s*\n|[\pL_]+ ?[:=])|[\[{(]{8})`)

var angled = regexp.MustCompile(`^(\|| ?\.?\d[\d.]*[, ])`)

// isValue is IsValue for a term of source code.
func (f *File) isValue(t term) bool { return f.IsValue(number.FromSource(t.cell().Text)) }

// holdsValue reports whether a value stands near the start of a group.
func (f *File) holdsValue(group term) bool {
	return slices.ContainsFunc(group.items(f.Text).first(maxTitleRows), func(it item) bool {
		return it.value.isGroup() && f.holdsValue(it.value) || f.isValue(it.value)
	})
}

// A program is the groups of data in a text, without the code around them.
type program struct {
	groups   []item // the first ones, each keyed by the name before it
	end      int    // of the last
	named    bool   // code stands between them
	hasValue bool
	loose    []term // values that are assigned outside any bracket
}

// literal reads text whose values all stand in brackets. It returns nil for other text.
func (f *File) literal(from int) (*Sheet, error) {
	if f.Separator != "" {
		return nil, nil
	}
	if inner, ok := unwrap(strings.TrimSpace(f.Text[from:]), "<", ">"); ok && angled.MatchString(inner[:min(len(inner), 10)]) {
		f.Text = f.Text[:from] + "[" + inner + "]" // elsewhere these two are no brackets
	}
	p, err := f.findGroups(from)
	if err != nil || !p.hasValue {
		return nil, err
	}
	if len(p.loose) > 0 {
		if 2*len(p.loose) >= len(p.groups[0].value.items(f.Text).first(sampleRows)) {
			return nil, nil
		}
		f.NoteAt(p.loose[0].at, "read the brackets only, and left out %s; %s reads a table of text", quote.Short(p.loose[0].text), f.Flags.Separator)
	}
	first := p.groups[0]
	switch {
	case len(p.groups) == 1:
		return f.group(first.value, first.key.text)
	case p.named:
		return f.members(p.groups, slices.Values(p.groups))
	}
	return f.sequence(cursor{text: f.Text[:p.end], at: first.value.at - len(first.value.head)})
}

// findGroups walks the text outside the brackets. It gives up at the first value that no code explains.
func (f *File) findGroups(from int) (p program, err error) {
	c := cursor{text: f.Text, at: from}
	var name term
	assigned, codeSince := false, false
	for code := 0; code < sampleRows; {
		c.skipSpace()
		if c.at == len(c.text) {
			return p, nil
		}
		if c.text[c.at] == ',' || c.text[c.at] == ';' || strings.HasPrefix(c.text[c.at:], "'(") { // the last is Lisp's
			c.at++
			continue
		}
		if c.text[c.at] == '#' || assigned {
			if aside := directiveOrRange.FindString(c.text[c.at:min(len(c.text), c.at+200)]); aside != "" {
				c.at += len(aside)
				assigned = false
				continue
			}
		}
		if c.takeJoiner(term{}) {
			assigned = c.text[c.at-1] == '=' || c.text[c.at-1] == '-'
			continue
		}
		t := c.term(false)
		isBareValue := !t.isGroup() && f.isValue(t)
		isTableRow := !t.isGroup() && strings.Contains(t.text, "|") && f.hasValue(t.text)
		switch {
		case c.err != nil && (len(p.groups) > 1 || opensData.MatchString(f.Text[t.at:min(len(f.Text), t.at+100)])):
			return p, f.ErrorAt(min(c.at, len(strings.TrimRight(f.Text, "\r\n"))), "%w; if this is a table of text, give %s", c.err, f.Flags.Separator)
		case c.err != nil, (isBareValue || isTableRow) && !assigned:
			return program{}, nil //nolint:nilerr // text that is no literal may be a table
		case isBareValue:
			p.loose = append(p.loose, t)
		case t.isGroup() && f.isData(t, c, assigned, len(p.groups) > 0 && !codeSince):
			p.hasValue = p.hasValue || f.holdsValue(t) || len(t.text) == 2
			p.named = p.named || len(p.groups) > 0 && (codeSince || t.head != p.groups[0].value.head)
			if p.named && len(p.groups) == sampleRows {
				return program{}, nil
			}
			if len(p.groups) < sampleRows {
				p.groups = append(p.groups, item{key: cmp.Or(name, term{at: t.at, text: t.head}), value: t, keyed: true})
			}
			p.end = c.at
			name, assigned, codeSince = term{}, false, false
			continue
		case !assigned && (!t.isGroup() || t.head != ""):
			name = term{at: t.at, text: cmp.Or(t.head, t.text)}
		}
		endsStatement := f.isValue(t) || strings.HasPrefix(strings.TrimLeft(c.text[c.at:], " \t\r;"), "\n")
		assigned = assigned && !endsStatement
		codeSince = true
		code++
	}
	return program{}, nil
}

var directiveOrRange = regexp.MustCompile(`^(#(include|define|pragma) .*|[01]:\d+;)`) // of C and MATLAB

var declares = regexp.MustCompile(`^[ \t]*([=:]|[A-Za-z_]\w*[ \t]*=)`)

// isData tells a group of data from a subscript, a size or a call, as in
// counts[6] = and Map(3) {…}. after is the cursor past the group.
func (f *File) isData(group term, after cursor, assigned, inSequence bool) bool {
	rest := after.text[after.at:min(len(after.text), after.at+100)]
	if inSequence && (rest == "" || rest[0] == '\n' || rest[0] == ',') && group.head == "" {
		return true
	}
	items := group.items(f.Text).first(2)
	isSize := len(items) < 2 && (strings.HasPrefix(rest, " {") || strings.HasPrefix(rest, " [")) && group.text[0] != '{'
	if isSize || declares.MatchString(rest) {
		return false
	}
	listsSymbols := assigned && len(items) > 1 || (assigned || group.head == "") && len(items) > 0 && items[0].value.isString()
	isWholeAndEmpty := len(group.text) == 2 && len(strings.TrimSpace(f.Text)) == 2
	return f.holdsValue(group) || listsSymbols || isWholeAndEmpty
}
