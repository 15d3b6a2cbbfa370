package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

var (
	dataStart = regexp.MustCompile(`^([\[{(]+(\s*["'][^\s,;]|-?\.?\d|\s*\n|[\pL_]+ ?[:=])|[\[{(]{8})`)
	angled    = regexp.MustCompile(`^(\|| ?\.?\d[\d.]*[, ])`)
	declares  = regexp.MustCompile(`^[ \t]*([=:]|[A-Za-z_]\w*[ \t]*=)`)

	loneBracket      = regexp.MustCompile(`^[\[{(][ \t\r]*\n`)
	bracketPair      = regexp.MustCompile(`^.\pL+ ?[:=] ?[\d.]+\r?(\n|$)`)
	directiveOrRange = regexp.MustCompile(`^(#(include|define|pragma) .*|[01]:\d+;)`) // of C and MATLAB
)

// isValue is IsValue for a term of source code.
func (f *File) isValue(t term) bool { return f.IsValue(number.FromSource(t.cell().Text)) }

// holdsValue reports whether a value stands near the start of a group.
func (f *File) holdsValue(group item) bool {
	return slices.ContainsFunc(group.value.first(maxTitleRows), func(it item) bool { return f.isValue(it.value) || f.holdsValue(it) })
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
	if inner, ok := unwrap(strings.TrimSpace(f.Text[from:]), "<", ">"); ok && angled.MatchString(start(inner, 10)) {
		f.Text = f.Text[:from] + "[" + inner + "]" // elsewhere these two are no brackets
	}
	p, err := f.findGroups(from)
	if err != nil || !p.hasValue {
		return nil, err
	}
	first := p.groups[0]
	if len(p.loose) > 0 {
		if 2*len(p.loose) >= len(first.value.first(sampleRows)) {
			return nil, nil
		}
		f.NoteAt(p.loose[0].at, "read the brackets only, and left out %s; %s reads a table of text", quote.Short(p.loose[0].text), f.Flags.Separator)
	}
	switch {
	case len(p.groups) == 1:
		return f.group(first.value, first.key.text)
	case p.named:
		return f.members(p.groups, slices.Values(p.groups))
	}
	return f.sequence(cursor{text: f.Text[:p.end], at: first.value.at - len(first.value.head)}.all)
}

// findGroups walks the text outside the brackets. It gives up at the first value that no code explains.
func (f *File) findGroups(from int) (p program, err error) {
	c := cursor{text: f.Text, at: from}
	var name term
	assigned, codeSince := false, false
	for code := 0; code < sampleRows; {
		assigned = c.skipToTerm(assigned)
		if c.at == len(c.text) {
			return p, nil
		}
		var t term
		c.readTerm(&t, false)
		isBareValue := !t.isGroup() && f.isValue(t)
		isTableRow := !t.isGroup() && strings.Contains(t.text, "|") && f.hasValue(t.text)
		switch {
		case c.err != nil && (len(p.groups) > 1 || f.opensData(t, assigned, len(p.loose) > 0)):
			return p, f.ErrorAt(min(c.at, len(strings.TrimRight(f.Text, "\r\n"))), "%w; if this is a table of text, give %s", c.err, f.Flags.Separator)
		case c.err != nil, (isBareValue || isTableRow) && !assigned:
			return program{}, nil //nolint:nilerr // text that is no literal may be a table
		case isBareValue:
			p.loose = append(p.loose, t)
		case t.isGroup() && f.isData(t, c.ahead(100), assigned, len(p.groups) > 0 && !codeSince):
			p.hasValue = p.hasValue || f.holdsValue(item{value: t}) || len(t.text) == 2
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
		endsStatement := isBareValue || strings.HasPrefix(strings.TrimLeft(c.rest(), " \t\r;"), "\n")
		assigned = assigned && !endsStatement
		codeSince = true
		code++
	}
	return program{}, nil
}

// opensData reports whether a bracket is surely no symbol of a table, so that a fault after it is an error.
func (f *File) opensData(t term, assigned, afterPairs bool) bool {
	after := start(f.Text[t.at:], 100)
	endsSymbols := loneBracket.MatchString(after) && f.endsRowAboveValues(t.at)
	startsPair := (afterPairs || strings.HasPrefix(after, "(")) && bracketPair.MatchString(after)
	mayBeSymbol := !assigned && (endsSymbols || startsPair)
	return !mayBeSymbol && dataStart.MatchString(after)
}

// endsRowAboveValues reports whether the mark at a place is the last field of its line, and only a value for each field follows.
func (f *File) endsRowAboveValues(at int) bool {
	lineStart := strings.LastIndexByte(f.Text[:at], '\n') + 1
	line, rest, _ := strings.Cut(start(f.Text[lineStart:], sniffBytes), "\n")
	next, rest, _ := strings.Cut(rest, "\n")
	isGap := func(r rune) bool { return strings.ContainsRune(",; \t\r", r) }
	symbols, values := strings.FieldsFunc(line, isGap), strings.FieldsFunc(next, isGap)
	goesOn := strings.HasSuffix(strings.TrimSpace(next), ",") || strings.TrimSpace(rest) != ""
	return len(symbols) > 1 && len(symbols) == len(values) && !goesOn && Every(values, f.IsValue)
}

// skipToTerm passes over the marks between two terms of code. It reports
// whether the next is assigned to a name, given whether it would have been.
func (c *cursor) skipToTerm(assigned bool) bool {
	for {
		c.skipSpace()
		switch {
		case c.peek() == ',', c.peek() == ';', c.ahead(2) == "'(": // the last is Lisp's
			c.at++
		case (c.peek() == '#' || assigned) && directiveOrRange.MatchString(c.ahead(200)):
			c.at += len(directiveOrRange.FindString(c.ahead(200)))
			assigned = false
		case c.skipJoiner(new(term)):
			assigned = c.text[c.at-1] == '=' || c.text[c.at-1] == '-'
		default:
			return assigned
		}
	}
}

// isData tells a group of data from a subscript, a size or a call, as in
// counts[6] = and Map(3) {…}. rest is some of the text after the group.
func (f *File) isData(group term, rest string, assigned, inSequence bool) bool {
	endsItem := rest == "" || rest[0] == '\n' || rest[0] == ','
	if inSequence && endsItem && group.head == "" {
		return true
	}
	items := group.first(2)
	isSize := len(items) < 2 && (strings.HasPrefix(rest, " {") || strings.HasPrefix(rest, " [")) && group.text[0] != '{'
	if isSize || declares.MatchString(rest) {
		return false
	}
	startsWithString := len(items) > 0 && items[0].value.isString()
	listsSymbols := assigned && len(items) > 1 || startsWithString && (assigned || group.head == "")
	isWholeAndEmpty := len(strings.TrimSpace(f.Text)) == 2
	return f.holdsValue(item{value: group}) || listsSymbols || isWholeAndEmpty
}

// NamedLists reads the text as names that are each followed by values, whatever
// brackets or marks stand between. It is for lists that differ in length. A name
// is any word that isName accepts, and other words are left out as code.
func (f *File) NamedLists(isName, isValue func(string) bool) (lists []Row) {
	for c := (cursor{text: f.Text}); c.at < len(c.text); {
		c.skipSpace()
		start := c.at
		c.skipWord(false)
		word := strings.Trim(c.text[start:c.at], "'|")
		isSize := strings.HasSuffix(c.text[:start], "[") && declares.MatchString(strings.TrimPrefix(c.rest(), "]"))
		switch {
		case c.at == start:
			c.at++
		case isName(word):
			lists = append(lists, Row{At: start, Cells: []Cell{{Text: word}}})
		case isValue(word) && lists != nil && !isSize:
			last := &lists[len(lists)-1]
			last.Cells = append(last.Cells, Cell{Text: word})
		}
	}
	return lists
}
