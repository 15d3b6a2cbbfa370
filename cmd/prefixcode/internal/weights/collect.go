package weights

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

// A collector moves the chosen cells of one sheet into a Reader.
type collector struct {
	*Reader
	sheet   *sheet.Sheet
	column  int
	named   bool // the rows have symbols
	escaped bool
	mark    byte // 0 until some weight has a point or a comma

	rows          int
	sum           float64
	percent, bare bool   // seen among the weights that are not 0
	fractions     bool   // some weight is not whole
	total         *entry // a row that is the total if it turns out to be the last
	sawEmpty      bool

	// One batch is filled while the one before it is stored.
	filling, storing []entry
	stored           sync.WaitGroup
	storeErr         error
}

type entry struct {
	at     int
	symbol string
	weight number.Number
}

func (r *Reader) collect(s *sheet.Sheet, reading sheet.Reading, escaped bool) error {
	c := collector{Reader: r, sheet: s, column: reading.Values[0], named: reading.Symbol != sheet.None, escaped: escaped, mark: s.Decimal}
	if s.Source && (c.mark == 0 || escaped) {
		c.mark = '.'
	}
	before := r.weights.len()
	err := s.Each(reading, c.take)
	if err == nil {
		err = cmp.Or(c.settleTotal(), c.flush())
	}
	c.stored.Wait()
	if err := cmp.Or(c.storeErr, err); err != nil {
		return err
	}
	if !c.named && r.files > 0 && c.rows != before {
		return s.Errorf("has %s where the list before has %d; lists add up by position", sheet.Counted(c.rows, "weight"), before)
	}
	return nil
}

func (c *collector) take(r sheet.Row, symbol string) (err error) {
	text := r.Text(c.column)
	if c.mark == 0 && !number.AllDigits(text) && strings.ContainsAny(text, ".,．，") {
		c.mark, err = decimalMark(c.sheet, c.column)
		if err != nil {
			return err
		}
	}
	e := entry{at: r.At, symbol: symbol}
	e.weight, err = c.parse(text)
	if err != nil {
		return c.weightError(r, symbol, err)
	}
	if c.escaped {
		e.symbol, err = unescape(symbol)
		if err != nil {
			return c.sheet.ErrorAt(r.At, "%w", err)
		}
	}
	if c.total != nil {
		if err := c.add(*c.total); err != nil {
			return err
		}
		c.total = nil
	}
	// The value is tested first, which rules out nearly every row at little cost.
	mayHaveTotal := !c.sheet.Exact && !c.sheet.NoHeader && c.named
	if mayHaveTotal && e.weight.Float() >= c.sum*0.98 && (symbol == "" || isTotalName(symbol)) {
		if c.rows >= 2 {
			c.total = new(e)
			return nil
		}
		if c.rows == 0 && symbol != strings.ToLower(symbol) {
			c.sheet.NoteAt(e.at, "kept %s as a symbol; delete the row if it is a sum", quote.Short(symbol))
		}
	}
	return c.add(e)
}

func isMinusInfinity(text string) bool {
	return slices.Contains([]string{"-inf", "-infinity", "-∞"}, strings.ToLower(strings.TrimSpace(text)))
}

func (c *collector) parse(text string) (number.Number, error) {
	if c.sheet.Source {
		text = number.FromSource(text)
	}
	n, err := number.Parse(text, cmp.Or(c.mark, '.'))
	if c.logBase == 0 {
		return n, err
	}
	exponent := n.Float()
	switch {
	case isMinusInfinity(text):
		return number.Number{}, nil
	case errors.Is(err, number.ErrNegative):
		exponent = -exponent
	case err != nil:
		return n, err
	}
	weight := math.Pow(c.logBase, exponent)
	if weight == 0 || math.IsInf(weight, 0) {
		return n, fmt.Errorf("gives a power that %w", number.ErrRange)
	}
	return number.Number{Rounded: weight}, nil
}

func (c *collector) weightError(r sheet.Row, symbol string, err error) error {
	s := c.sheet
	text := strings.TrimSpace(r.Text(c.column))
	var owner, hint string
	if c.named {
		owner = " of " + quote.Short(symbol)
	}
	weights := sheet.ColumnOf(s.Sample(), c.column)
	isNegative := errors.Is(err, number.ErrNegative) || isMinusInfinity(text)
	switch {
	case isNegative && !slices.ContainsFunc(weights.Values, func(x float64) bool { return x > 0 }):
		hint = "; if these are logarithms of probabilities, give --log-probs"
	case errors.Is(err, number.ErrSyntax) && number.Is(text):
		hint = " with " + quote.Short(string(rune(c.mark))) + " as the decimal mark; --decimal sets the mark"
	case !s.Exact && 3*weights.Numbers < 2*weights.Rows && weights.Rows > 3:
		hint = s.Hint
	case c.rows == 0 && s.Header == nil && !s.Exact && (text == "" || errors.Is(err, number.ErrSyntax)):
		hint = "; if this line is a header or a title, give --header yes"
	}
	if text == "" {
		return s.ErrorAt(r.At, "the weight%s is missing (empty)%s", owner, hint)
	}
	return s.ErrorAt(r.At, "the weight %s%s %w%s", quote.Short(text), owner, err, hint)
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
	if math.Abs(c.total.weight.Float()-c.sum) <= tolerance*c.sum {
		c.sheet.NoteAt(c.total.at, "skipped %s, the sum of the rows above; --header no keeps it", quote.Short(c.total.symbol))
		return nil
	}
	c.sheet.NoteAt(c.total.at, "kept %s as a symbol, since it is not the sum of the rows above", quote.Short(c.total.symbol))
	return c.add(*c.total)
}

func (c *collector) add(e entry) error {
	if !e.weight.IsZero() {
		c.percent = c.percent || e.weight.Percent
		c.bare = c.bare || !e.weight.Percent
	}
	if c.percent && c.bare {
		return c.sheet.ErrorAt(e.at, "some weights are percents and some are not; write them all one way")
	}
	c.fractions = c.fractions || !e.weight.IsWhole()
	c.rows++
	c.sum += e.weight.Float()
	if c.named && e.symbol == "" && !c.sheet.Exact && !c.sawEmpty {
		c.sawEmpty = true
		c.sheet.NoteAt(e.at, "the symbol is empty")
	}
	c.filling = append(c.filling, e)
	if len(c.filling) < batchRows {
		return nil
	}
	return c.flush()
}

const batchRows = 1 << 14

// flush starts to store the batch, since finding its symbols takes as long as cutting the next.
func (c *collector) flush() error {
	c.stored.Wait()
	if c.storeErr != nil {
		return c.storeErr
	}
	c.filling, c.storing = c.storing[:0], c.filling
	first := c.rows - len(c.storing)
	c.stored.Go(func() { c.storeErr = c.store(c.storing, first) })
	return nil
}

// store adds rows to the symbols and weights. Those without symbols go by position, from first on.
func (c *collector) store(rows []entry, first int) (err error) {
	for i, e := range rows {
		index := first + i
		if c.named {
			index, err = c.indexOf(rows, i)
		}
		if err == nil {
			err = c.weights.add(index, e.weight)
		}
		if err != nil {
			return c.sheet.ErrorAt(e.at, "%w", err)
		}
	}
	return nil
}

// indexOf adds the symbol of row i, and now and then prefetches those that follow.
func (r *Reader) indexOf(rows []entry, i int) (int, error) {
	if i%token.Batch == 0 {
		ahead := make([]string, 0, token.Batch)
		for _, e := range rows[i:min(i+token.Batch, len(rows))] {
			ahead = append(ahead, e.symbol)
		}
		r.symbols.Prefetch(ahead)
	}
	index, err := r.symbols.Add([]byte(rows[i].symbol))
	if index < r.weights.len() {
		r.repeats++
		if r.repeats == 1 {
			r.repeated = strings.Clone(rows[i].symbol)
		}
	}
	return index, err
}
