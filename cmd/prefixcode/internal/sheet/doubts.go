package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// Here are the doubts that a reading raises, though all its rows fit.

// noteColumns says what was read, if columns that hold numbers were left out or the choice was close.
func (a *account) noteColumns() {
	leftOut := Filter(a.Among, a.isLeftOut)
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

// isLeftOut reports whether a column is not read, and is no index or remark.
func (a *account) isLeftOut(c Column) bool {
	mayBeValue := func(text string) bool { return a.IsValue(text) || strings.ContainsAny(text, "0123456789") }
	isRead := c.Index == a.Symbol || slices.Contains(a.Values, c.Index)
	numbersRows := c.CountsUp() && c.Values[0] <= 1 && (c.Rows > 2 || c.Name != "")
	isUnnamedIndex := c.Index == 0 && c.Name == "" && a.Header != nil && c.Whole
	isRemark := c.Name != "" && !slices.ContainsFunc(c.Texts, mayBeValue)
	return !isRead && !c.IsBlank() && !numbersRows && !isUnnamedIndex && !isRemark
}

// noteLastBand doubts a short table that is out of order, and whose last two rows could be another one
// on its side. They then start with labels, or with a numeral among words. A lone digit passes for a letter.
func (a *account) noteLastBand(sample []Row) {
	n := len(sample)
	isGuessed := !a.Exact && a.File.Separator == "" && !a.ColumnsGiven() && a.Symbol != None
	values := ColumnOf(sample, a.Values[0])
	inOrder := values.Descends() || values.Distinct == 1
	if !isGuessed || inOrder || n < 3 || n > maxTitleRows {
		return
	}
	above, last := sample[n-2], sample[n-1]
	amongWords := 2*ColumnOf(sample[:n-2], a.Symbol).Numbers <= n-2
	isBare := last.Width() == 2 && a.values(last) == 2 && len(last.Text(a.Symbol)) > 1 && amongWords
	isLabelled := a.isLongName(above.Text(0)) && a.isLongName(last.Text(0)) && a.NamesValues(last.Text(0))
	arePlainLines := above.At < last.At && strings.Trim(a.Separator, " \t,;") == ""
	if arePlainLines && (isBare || isLabelled) {
		a.NoteAt(above.At, "read the last two lines as rows, though they could be a table on its side; %s confirms the columns", a.Flags.Separator)
	}
}

// noteMarkup doubts symbols that all hold a bracket or a bar, as freq['a'] does: those are more likely syntax.
func (a *account) noteMarkup(sample []Row) {
	isMarkup := func(r Row) bool { return len(r.Text(a.Symbol)) > 1 && strings.ContainsAny(r.Text(a.Symbol), "([{<|=") }
	if !a.trustsCut && Every(sample, isMarkup) {
		a.NoteAt(sample[0].At, "read all of %s as the symbol; %s says where the columns part", quote.Short(sample[0].Text(a.Symbol)), a.Flags.Separator)
	}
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
