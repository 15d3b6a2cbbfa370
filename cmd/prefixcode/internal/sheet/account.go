package sheet

import (
	"fmt"
	"regexp"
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
	padding   padding
	trustsCut bool // a symbol may hold any text without raising a doubt
	hiding    Row  // the first whose symbol holds a value
	sawStray  bool
}

// padding says what becomes of spaces around symbols that are not quoted.
type padding int

const (
	paddingUnseen padding = iota
	paddingTrimmed
	paddingKept
)

// Each passes every row of data to take, with its symbol. What else the sheet
// holds ends in a note or an error.
func (s *Sheet) Each(reading Reading, take func(r Row, symbol string) error) error {
	a := account{Sheet: s, Reading: reading}
	a.width = max(len(reading.Among), reading.Symbol+1, slices.Max(reading.Values)+1)
	headedTabs := s.Separator == "\t" && s.Header != nil
	a.trustsCut = s.Exact || s.File.Separator != "" || s.ColumnsGiven() || headedTabs
	if reading.Padded {
		a.padding = paddingKept
	}
	a.noteColumns()
	a.noteMarkup()
	for r := range s.Rows {
		if err := s.faultOf(r); err != nil {
			return err
		}
		fits := len(r.Cells) <= a.width || r.Width() <= a.width
		if a.skips(r, fits) {
			continue
		}
		if value := r.Text(a.Values[0]); (value == "..." || value == "…") && !s.IsValue(value) {
			return s.ErrorAt(r.At, "%w", errCutShort)
		}
		if !fits {
			if err := a.narrow(&r); err != nil {
				return err
			}
		}
		symbol, err := a.symbol(r)
		if err != nil {
			return err
		}
		if err := take(r, symbol); err != nil {
			return err
		}
		a.rows++
	}
	if a.comments > 0 {
		s.Notef("skipped %s", Counted(a.comments, "comment line"))
	}
	return a.judgeHiding()
}

// noteColumns says what was read, if columns that hold numbers were left out or the choice was close.
func (a *account) noteColumns() {
	mayBeValue := func(text string) bool { return a.IsValue(text) || strings.ContainsAny(text, "0123456789") }
	leftOut := Filter(a.Among, func(c Column) bool {
		isRead := c.Index == a.Symbol || slices.Contains(a.Values, c.Index)
		numbersRows := c.CountsUp() && c.Values[0] <= 1 && (c.Rows > 2 || c.Name != "")
		isUnnamedIndex := c.Index == 0 && c.Name == "" && a.Header != nil && c.Whole
		isRemark := c.Name != "" && !slices.ContainsFunc(c.Texts, mayBeValue)
		return !isRead && c.Blanks < c.Rows && !numbersRows && !isUnnamedIndex && !isRemark
	})
	if a.Doubt == "" && (len(leftOut) == 0 || a.ValueColumn != "") {
		return
	}
	read := fmt.Sprintf("read the %ss from column %s", a.Noun, a.Among[a.Values[0]])
	if a.Doubt != "" {
		read += ", " + a.Doubt + ","
	}
	if a.Symbol != None {
		read += fmt.Sprintf(" and the symbols from column %s", a.Among[a.Symbol])
	}
	if len(leftOut) > 0 {
		read = strings.TrimSuffix(read, ",") + ", and left out " + ListColumns(leftOut)
	}
	a.Notef("%s; %s and %s name others", strings.TrimSuffix(read, ","), a.Flags.ValueColumn, a.Flags.SymbolColumn)
}

// noteMarkup doubts symbols that all hold a bracket or a bar, as freq['a'] does: those are more likely syntax.
func (a *account) noteMarkup() {
	if a.trustsCut || a.Symbol == None {
		return
	}
	sample := a.Sample()
	if Every(sample, func(r Row) bool { return len(r.Text(a.Symbol)) > 1 && strings.ContainsAny(r.Text(a.Symbol), "([{<|=") }) {
		a.NoteAt(sample[0].At, "read all of %s as the symbol; %s says where the columns part", quote.Short(sample[0].Text(a.Symbol)), a.Flags.Separator)
	}
}

// skips reports whether a row without a value is a comment, the header again,
// or empty in all the columns that are read.
func (a *account) skips(r Row, fits bool) bool {
	value := r.Text(a.Values[0])
	keepsAll := a.Exact && a.Form != List
	if keepsAll || fits && value != "" && number.IsDigit(value[0]) {
		return false
	}
	if fits && a.Symbol != None && r.Text(a.Symbol) == "" && Every(a.Values, func(column int) bool { return r.Text(column) == "" }) {
		a.leaveOut(r)
		return true
	}
	if fits && a.IsValue(value) {
		return false
	}
	line, _ := a.lineAt(r.At)
	isRemark := strings.Contains(line, " ") && isComment(line) && !number.IsPlaceholder(trimBlanks(line[1:]))
	if isRemark && !a.Source {
		a.comments++
		return true
	}
	return a.Header != nil && slices.Equal(Filter(r.Names(), isNotEmpty), Filter(a.Header, isNotEmpty))
}

// narrow mends a row that has too many cells, if its symbol is the separator
// itself or the rest is a remark.
func (a *account) narrow(r *Row) error {
	extra := Row{Cells: r.Cells[a.width:]}
	symbolIsCutInTwo := a.Symbol != None && r.Width() == a.width+1 && r.Text(a.Symbol) == "" && r.Text(a.Symbol+1) == ""
	switch {
	case symbolIsCutInTwo && a.Separator != "":
		r.Cells = slices.Delete(r.Cells, a.Symbol, a.Symbol+1)
		r.Cells[a.Symbol] = Cell{Text: a.Separator, Verbatim: true}
	case !a.IsValue(r.Text(a.Values[0])) || a.Symbol > a.Values[0] || a.values(extra) > 0:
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

func (a *account) symbol(r Row) (string, error) {
	cell := r.Cell(a.Symbol)
	switch {
	case a.Symbol == None, cell.Verbatim, a.Exact && !cell.Absent:
		return cell.Text, nil
	case cell.Absent && a.IsValue(r.Text(a.Values[0])):
		return "", a.ErrorAt(r.At, "the symbol is missing")
	case a.Symbol == 1 && a.width == 2 && len(r.Cells) == 3 && r.Text(1)+r.Text(2) == "":
		return a.Separator, nil // as in "5,,"
	}
	trimmed := trimSymbol(cell.Text)
	if !a.trustsCut && a.hiding.Cells == nil && a.hiddenValues(trimmed) > 0 {
		a.hiding = Row{At: r.At, Cells: []Cell{{Text: trimmed}}}
	}
	if len(trimmed) < len(cell.Text) && a.padding == paddingUnseen {
		a.padding = a.judgePadding()
		if a.padding == paddingTrimmed {
			a.NoteAt(r.At, "dropped the spaces around symbols such as %s; quotes keep them", quote.Short(cell.Text))
		}
	}
	if a.padding == paddingKept {
		return cell.Text, nil
	}
	return trimmed, nil
}

var (
	leftovers     = regexp.MustCompile(`(^| )(#|//) |.( ->| =>| [-=]|[:=])$`)
	leftoverMarks = byteSet("#/>-=:")
)

// hiddenValues counts the values in a symbol that a separator sets apart. A
// comment in it, or a mark that joins pairs, counts as one.
func (a *account) hiddenValues(symbol string) int {
	if !holdsAny(symbol, &punctuation) || a.IsValue(symbol) && !strings.Contains(symbol, " ") {
		return 0
	}
	if holdsAny(symbol, &leftoverMarks) && leftovers.MatchString(symbol) {
		return 1
	}
	return a.valuesIn(symbol)
}

// judgeHiding refuses a lone row whose symbol holds the other values, and notes such a symbol among others.
func (a *account) judgeHiding() error {
	if a.hiding.Cells == nil {
		return nil
	}
	symbol := a.hiding.Text(0)
	if a.rows == 1 && a.Header == nil && (a.hiddenValues(symbol) > 1 || strings.ContainsAny(symbol, ",;:=")) {
		return a.ErrorAt(a.hiding.At, "%s could be one symbol or several rows; put each row on a line, or give %s for one symbol", quote.Short(symbol), a.Flags.Separator)
	}
	a.NoteAt(a.hiding.At, "read %s as one symbol, though it looks like more; %s says where the columns part", quote.Short(symbol), a.Flags.Separator)
	return nil
}

// judgePadding keeps spaces that tell symbols apart, as in a tokenizer's "the" and " the".
func (a *account) judgePadding() padding {
	const enough = 200_000
	spellings := map[string]string{}
	rows := 0
	for r := range a.Rows {
		symbol := r.Text(a.Symbol)
		if other, ok := spellings[trimSymbol(symbol)]; ok && other != symbol {
			return paddingKept
		}
		spellings[trimSymbol(symbol)] = symbol
		rows++
		if rows == enough {
			break
		}
	}
	return paddingTrimmed
}
