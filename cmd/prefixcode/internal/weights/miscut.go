package weights

import (
	"regexp"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
)

// Here are the signs that lines were cut in the wrong places.

var unit = regexp.MustCompile(`^(?i:[kmbg]|mn|bn|mio|thousand|million|billion)\b`)

// checkCutNumbers refuses weights that the cut may have parted from their
// thousands, as in "the 4 000" and "the,1,200", or from their units.
func (c *chooser) checkCutNumbers(sample []sheet.Row) error {
	weight := c.Values[0]
	phrases := sheet.Filter(sample, func(r sheet.Row) bool { return strings.Contains(strings.TrimSpace(r.Text(0)), " ") })
	endsInThousands := func(r sheet.Row) bool {
		return number.Is(r.Text(0)[strings.LastIndexByte(r.Text(0), ' ')+1:] + " " + r.Text(1))
	}
	guessedSpaces := c.Separator == " " && c.File.Separator == ""
	allShort := sheet.Every(sample, func(r sheet.Row) bool { return len(r.Text(1)) <= 3 })
	if guessedSpaces && weight == 1 && allShort && len(phrases) > 0 && sheet.Every(phrases, endsInThousands) {
		return c.ErrorAt(c.at, "the spaces could mark thousands or be part of the symbols; put a tab before each weight, or give --separator space to keep them in the symbols")
	}
	if c.ValueColumn != "" {
		return nil
	}
	followsThousands := func(r sheet.Row) bool {
		return len(r.Text(weight)) == 3 && number.Is(r.Text(weight-1)+"'"+r.Text(weight))
	}
	skipsColumn := c.Symbol != sheet.None && weight > c.Symbol+1
	if c.Separator == "," && c.Header == nil && skipsColumn && sheet.Every(sample, followsThousands) {
		return c.ErrorAt(c.at, "the commas could mark thousands; put quotes around such weights, or give --weight-column")
	}
	units := map[string]bool{}
	for _, r := range sample {
		next := strings.TrimSpace(r.Text(weight + 1))
		found := unit.FindString(next)
		// A unit fills a column of its own, or else starts the symbol.
		isUnit := found != "" && (found == next) != (c.Symbol == weight+1)
		if next != "" && !isUnit {
			return nil
		}
		units[found] = true
	}
	if len(units) > 1 {
		return c.ErrorAt(c.at, "the weights seem to have different units; write them out, or give --weight-column %d to read them as they stand", weight+1)
	}
	return nil
}

// hasColumns reports whether lines of numbers look like a table, not a wrapped list.
func hasColumns(sample []sheet.Row) bool {
	widest := slices.Max(sheet.Map(sample, func(r sheet.Row) int { return r.Width() }))
	if widest == 2 || len(sample) < 3 || sheet.UsualWidth(sample) != widest {
		return widest == 2
	}
	first, last := sheet.ColumnOf(sample, 0), sheet.ColumnOf(sample, widest-1)
	hasPattern := first.Increases() || first.Whole != last.Whole || last.Descends() || sheet.ColumnOf(sample, 1).Descends()
	return first.CountsUp() || widest <= 4 && hasPattern
}
