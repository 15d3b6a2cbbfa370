package weights

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

// collector moves the chosen cells of one grid into a Reader.
type collector struct {
	*Reader
	file    *file
	grid    *grid
	escaped bool
	mark    byte // 0 until some weight has a point or a comma
	padding padding

	rows          int
	sum           float64
	percent, bare bool   // seen among the weights that are not 0
	fractions     bool   // some weight is not whole
	total         *entry // a row that is the total if it turns out to be the last
	comments      int
	batch         []entry
	scratch       []byte
}

type entry struct {
	at     int
	symbol string
	weight number
}

// padding says what becomes of spaces around symbols that are not quoted.
type padding int

const (
	paddingUnseen padding = iota
	paddingTrimmed
	paddingKept
)

func (r *Reader) collect(f *file, g *grid) error {
	c := collector{Reader: r, file: f, grid: g, mark: g.decimal}
	if c.mark == 0 {
		c.mark = f.decimal
	}
	_, c.escaped = g.escapedKind()
	before := r.weights.len()
	for row := range g.rows {
		if err := c.addRow(row); err != nil {
			return err
		}
	}
	if err := c.settleTotal(); err != nil {
		return err
	}
	if err := c.flush(); err != nil {
		return err
	}
	if c.comments > 0 {
		f.notef("skipped %s", counted(c.comments, "comment line"))
	}
	if !g.hasSymbols() && r.files > 0 && c.rows != before {
		return f.errorf("has %s where the list before has %d; lists add up by position", counted(c.rows, "weight"), before)
	}
	return nil
}

func (c *collector) addRow(r row) error {
	if r.err != nil {
		return c.file.errorAt(r.at, "%w", r.err)
	}
	chosen := c.grid.columns
	if len(r.cells) > chosen.width && r.width() > chosen.width {
		if c.skips(r) {
			return nil
		}
		var err error
		if r, err = c.narrow(r); err != nil {
			return err
		}
	}
	text := r.text(chosen.weight)
	if c.mark == 0 && !allDigits(text) && strings.ContainsAny(text, ".,．，") {
		var err error
		if c.mark, err = c.file.decimalMark(c.grid); err != nil {
			return err
		}
	}
	mark := c.mark
	if mark == 0 {
		mark = '.'
	}
	weight, err := parseNumber(text, mark)
	if err != nil {
		if c.skips(r) {
			return nil
		}
		return c.weightError(r, err)
	}
	e := entry{at: r.at, weight: weight}
	if c.grid.hasSymbols() {
		if e.symbol, err = c.symbol(r); err != nil {
			return c.file.errorAt(r.at, "%w", err)
		}
	}
	if c.total != nil {
		if err := c.add(*c.total); err != nil {
			return err
		}
		c.total = nil
	}
	if !c.grid.literal && !c.file.noHeader && c.grid.hasSymbols() && c.mayBeTotal(e) {
		if c.rows >= 2 {
			c.total = new(e)
			return nil
		}
		if c.rows == 0 && e.symbol != strings.ToLower(e.symbol) {
			c.file.noteAt(e.at, "kept %s as a symbol; delete the row if it is a sum", quote(e.symbol))
		}
	}
	return c.add(e)
}

// skips reports whether a row without a weight is a comment, the header again,
// or empty in both columns that are read.
func (c *collector) skips(r row) bool {
	if chosen := c.grid.columns; !c.grid.literal && c.grid.hasSymbols() && r.width() <= chosen.width && r.text(chosen.symbol)+r.text(chosen.weight) == "" {
		return true
	}
	text, _ := c.file.lineAt(r.at)
	if c.grid.separator != "" && strings.Contains(text, " ") && isComment(text) && !isPlaceholder(trimBlanks(text[1:])) {
		c.comments++
		return true
	}
	named := func(name string) bool { return name != "" }
	return c.grid.header != nil && !c.grid.literal && slices.Equal(filter(r.names(), named), filter(c.grid.header, named))
}

// narrow mends a row that has too many cells, if its symbol is the separator itself.
func (c *collector) narrow(r row) (row, error) {
	chosen, separator := c.grid.columns, c.grid.separator
	symbol := chosen.symbol
	switch {
	case symbol != noColumn && separator != "" && r.width() == chosen.width+1 && r.text(symbol) == "" && r.text(symbol+1) == "":
		r.cells = slices.Delete(r.cells, symbol, symbol+1)
		r.cells[symbol] = cell{text: separator, verbatim: true}
	case isNumber(r.text(chosen.weight)) && symbol < chosen.weight && !slices.ContainsFunc(r.cells[chosen.width:], func(c cell) bool { return isNumber(c.text) }):
		// A remark after the weight does no harm.
	default:
		return r, c.file.errorAt(r.at, "%s has %d cells where the table has %d; put quotes around a cell that holds the separator, or give --separator", c.file.quoteLine(r.at), r.width(), chosen.width)
	}
	return r, nil
}

func (c *collector) weightError(r row, err error) error {
	chosen := c.grid.columns
	text, owner := trimBlanks(r.text(chosen.weight)), ""
	if c.grid.hasSymbols() {
		owner = " of " + quote(trimSymbol(r.text(chosen.symbol)))
	}
	hint := ""
	sample := sampleOf(c.grid.rows)
	switch {
	case errors.Is(err, errNotNumber) && isNumber(text):
		hint = " with " + quote(string(rune(c.mark))) + " as the decimal mark; --decimal sets the mark"
	case !c.grid.literal && 3*profileOf(sample, chosen.weight, "").numbers < 2*len(sample) && len(sample) > 3:
		hint = "; " + countHint
	case c.rows == 0 && c.grid.header == nil && !c.grid.literal && r.numbers() == 0 && (text == "" || !isPlaceholder(text)):
		hint = "; if this line is a header or a title, give --header yes"
	}
	if text == "" {
		return c.file.errorAt(r.at, "the weight%s is missing (empty)%s", owner, hint)
	}
	return c.file.errorAt(r.at, "the weight %s%s %w%s", quote(text), owner, err, hint)
}

var errNoSymbol = errors.New("the symbol is missing")

func (c *collector) symbol(r row) (string, error) {
	symbol := r.cell(c.grid.columns.symbol)
	switch {
	case symbol.absent:
		return "", errNoSymbol
	case c.escaped && symbol.verbatim:
		return unescape(symbol.text)
	case c.escaped:
		return unescape(trimBlanks(symbol.text))
	case symbol.verbatim:
		return symbol.text, nil
	case c.grid.columns == weightThenSymbol && len(r.cells) == 3 && r.text(1)+r.text(2) == "":
		return c.grid.separator, nil // as in "5,,"
	}
	trimmed := trimSymbol(symbol.text)
	if len(trimmed) < len(symbol.text) && c.padding == paddingUnseen {
		c.padding = c.judgePadding()
		if c.padding == paddingTrimmed {
			c.file.noteAt(r.at, "dropped the spaces around symbols such as %s; quotes keep them", quote(symbol.text))
		}
	}
	if c.padding == paddingKept {
		return symbol.text, nil
	}
	return trimmed, nil
}

// trimSymbol drops padding, but leaves a symbol that is nothing but blanks.
func trimSymbol(symbol string) string {
	if trimmed := trimBlanks(symbol); trimmed != "" {
		return trimmed
	}
	return symbol
}

// judgePadding keeps spaces that tell symbols apart, as in a tokenizer's "the" and " the".
func (c *collector) judgePadding() padding {
	const enough = 200_000
	spellings := map[string]string{}
	rows := 0
	for r := range c.grid.rows {
		symbol := r.text(c.grid.columns.symbol)
		if other, ok := spellings[trimSymbol(symbol)]; ok && other != symbol {
			return paddingKept
		}
		spellings[trimSymbol(symbol)] = symbol
		if rows++; rows == enough {
			break
		}
	}
	return paddingTrimmed
}

// mayBeTotal tests the value first, which rules out nearly every row at little cost.
func (c *collector) mayBeTotal(e entry) bool {
	return e.weight.float() >= c.sum*0.98 && (e.symbol == "" || isTotalName(e.symbol))
}

// settleTotal drops the last row if it is the sum of the others. Rounded
// shares need only come close.
func (c *collector) settleTotal() error {
	if c.total == nil {
		return nil
	}
	tolerance := 1e-12
	if c.fractions {
		tolerance = 0.02
	}
	if math.Abs(c.total.weight.float()-c.sum) <= tolerance*c.sum {
		c.file.noteAt(c.total.at, "skipped %s, the sum of the rows above", quote(c.total.symbol))
		return nil
	}
	c.file.noteAt(c.total.at, "kept %s as a symbol, since it is not the sum of the rows above", quote(c.total.symbol))
	return c.add(*c.total)
}

func (c *collector) add(e entry) error {
	if !e.weight.isZero() {
		c.percent, c.bare = c.percent || e.weight.percent, c.bare || !e.weight.percent
		if c.percent && c.bare {
			return c.file.errorAt(e.at, "some weights are percents and some are not; write them all one way")
		}
	}
	c.fractions = c.fractions || e.weight.percent || e.weight.scale > 0 || e.weight.rounded != 0
	c.rows++
	c.sum += e.weight.float()
	if c.batch = append(c.batch, e); len(c.batch) < batchRows {
		return nil
	}
	return c.flush()
}

const batchRows = 64

// flush adds the batch to the Reader's symbols and weights.
func (c *collector) flush() error {
	var symbols [batchRows]string
	for i, e := range c.batch {
		symbols[i] = e.symbol
	}
	c.symbols.Prefetch(symbols[:len(c.batch)])
	for i, e := range c.batch {
		index := c.rows - len(c.batch) + i
		var err error
		if c.grid.hasSymbols() {
			index, err = c.indexOf(e)
		} else if index == token.MaxSymbols {
			err = token.ErrTooMany
		}
		if err != nil {
			return c.file.errorAt(e.at, "%w", err)
		}
		if !c.weights.add(index, e.weight) {
			return c.file.errorAt(e.at, "the sum of the weights of %s %w", quote(e.symbol), errRange)
		}
	}
	c.batch = c.batch[:0]
	return nil
}

func (c *collector) indexOf(e entry) (int, error) {
	c.scratch = append(c.scratch[:0], e.symbol...)
	index, err := c.symbols.Add(c.scratch)
	if index < c.weights.len() {
		if c.repeats++; c.repeats == 1 {
			c.repeated = strings.Clone(e.symbol)
		}
	} else if e.symbol == "" && !c.grid.literal {
		c.file.noteAt(e.at, "the symbol is empty")
	}
	return index, err
}
