package sheet

import (
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// A Reading says which columns are taken.
type Reading struct {
	Symbol int
	Values []int    // the first is the one that the flag names
	Among  []Column // all of them, unless the form fixes the reading
	Doubt  string   // why these were taken, where others could have been
	Padded bool     // spaces around a symbol belong to it
}

// An account follows the cells that a reading does not take as values.
type account struct {
	*Sheet
	Reading
	width     int
	rows      int
	comments  int
	trims     bool // spaces around symbols have been judged to be padding
	trustsCut bool // a symbol may hold any text without raising a doubt
	hiding    Row  // the first whose symbol holds a value
	sawStray  bool
}

// Each passes every row of data to take, with its symbol. What else the sheet
// holds ends in a note or an error.
func (s *Sheet) Each(reading Reading, take func(r Row, symbol string) error) error {
	a := account{Sheet: s, Reading: reading}
	a.width = max(len(reading.Among), reading.Symbol+1, slices.Max(reading.Values)+1)
	headedTabs := s.Separator == "\t" && s.Header != nil
	a.trustsCut = s.Exact || s.File.Separator != "" || s.ColumnsGiven() || headedTabs || a.Symbol == None
	sample := s.Sample()
	a.noteColumns()
	a.noteMarkup(sample)
	a.noteLastBand(sample)
	for r := range s.Rows {
		if err := s.faultOf(&r); err != nil {
			return err
		}
		// Nearly every row is plain data, which this shows at little cost.
		value := r.Text(a.Values[0])
		if len(r.Cells) > a.width || value == "" || !number.IsDigit(value[0]) {
			if a.skips(r) {
				continue
			}
			if err := a.mend(&r); err != nil {
				return err
			}
		}
		symbol, err := a.symbol(&r)
		if err == nil {
			err = take(r, symbol)
		}
		if err != nil {
			return err
		}
		a.rows++
	}
	if a.comments > 0 {
		s.Notef("skipped %s", Counted(a.comments, "comment line"))
	}
	return a.judgeHiding()
}

// skips reports whether a row without a value is a comment, the header again,
// or empty in all the columns that are read.
func (a *account) skips(r Row) bool {
	fits := r.Width() <= a.width
	if a.Exact && a.Form != List || fits && a.IsValue(r.Text(a.Values[0])) {
		return false
	}
	isEmpty := func(column int) bool { return r.Text(column) == "" }
	if fits && a.Symbol != None && isEmpty(a.Symbol) && Every(a.Values, isEmpty) {
		a.leaveOut(r)
		return true
	}
	line, _ := a.lineAt(r.At)
	isRemark := strings.Contains(line, " ") && isComment(line) && !number.IsPlaceholder(trimBlanks(line[1:]))
	if isRemark && !a.Source {
		a.comments++
		return true
	}
	return a.Header != nil && slices.Equal(Filter(r.Names(), isNotEmpty), Filter(a.Header, isNotEmpty))
}

// mend fits a row that has too many cells, if its symbol is the separator
// itself or the rest is a remark. It refuses other such rows, and an ellipsis.
func (a *account) mend(r *Row) error {
	value := r.Text(a.Values[0])
	oneTooMany := r.Width() == a.width+1 || len(r.Cells) == a.width+1 && a.Symbol == a.width-1
	symbolIsCutInTwo := a.Symbol != None && oneTooMany && r.Cell(a.Symbol) == Cell{} && r.Cell(a.Symbol+1) == Cell{}
	switch {
	case (value == "..." || value == "…") && !a.IsValue(value):
		return a.ErrorAt(r.At, "%w", errCutShort)
	case symbolIsCutInTwo && a.Separator != "":
		r.Cells = slices.Delete(r.Cells, a.Symbol, a.Symbol+1)
		r.Cells[a.Symbol] = Cell{Text: trimSymbol(a.Separator), Verbatim: true}
	case r.Width() <= a.width:
	case !a.IsValue(value) || a.Symbol > a.Values[0] || a.values(Row{Cells: r.Cells[a.width:]}) > 0:
		return a.ErrorAt(r.At, "%s has %d cells where the table has %d; put quotes around a cell that holds the separator, or give %s", a.quoteLine(r.At), r.Width(), a.width, a.Flags.Separator)
	default:
		a.leaveOut(*r)
	}
	return nil
}

// leaveOut notes the first row whose last cell stands in no column that is known.
func (a *account) leaveOut(r Row) {
	if text := r.Text(r.Width() - 1); !a.sawStray && text != "" {
		a.sawStray = true
		a.NoteAt(r.At, "left out %s, and any more text that fits no column; %s cuts the lines otherwise", quote.Short(text), a.Flags.Separator)
	}
}

func (a *account) symbol(r *Row) (string, error) {
	cell := r.Cell(a.Symbol)
	if cell.Absent && a.Symbol != None && a.IsValue(r.Text(a.Values[0])) {
		return "", a.ErrorAt(r.At, "the symbol is missing")
	}
	if cell.Verbatim || a.Exact {
		return cell.Text, nil
	}
	trimmed := trimSymbol(cell.Text)
	if !a.trustsCut && a.hiding.Cells == nil && a.hiddenValues(trimmed) > 0 {
		a.hiding = Row{At: r.At, Cells: []Cell{{Text: trimmed}}}
	}
	if len(trimmed) < len(cell.Text) && !a.Padded && !a.trims {
		a.Padded = a.paddingTellsApart()
		a.trims = !a.Padded
		if a.trims {
			a.NoteAt(r.At, "dropped the spaces around symbols such as %s; quotes keep them", quote.Short(cell.Text))
		}
	}
	if a.trims {
		return trimmed, nil
	}
	return cell.Text, nil
}

// paddingTellsApart reports whether two symbols differ only in spaces, as a tokenizer's "the" and " the" do.
func (a *account) paddingTellsApart() bool {
	const enough = 200_000
	spellings := map[string]string{}
	rows := 0
	for r := range a.Rows {
		symbol := r.Text(a.Symbol)
		if other, ok := spellings[trimSymbol(symbol)]; ok && other != symbol {
			return true
		}
		spellings[trimSymbol(symbol)] = symbol
		rows++
		if rows == enough {
			break
		}
	}
	return false
}
