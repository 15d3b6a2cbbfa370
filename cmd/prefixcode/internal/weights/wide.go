package weights

import (
	"iter"
	"slices"
)

// wideGrid reads a table on its side: a row of symbols above a row of weights,
// or several such pairs, as R wraps them.
func (f *file) wideGrid(g *grid) *grid {
	if f.namesColumns() || f.noHeader {
		return nil
	}
	sample := sampleOf(g.rows)
	title := 0
	if len(sample) > 2 && sample[0].width() == 1 && sample[1].width() > 1 {
		title = 1 // R prints the variable's name
	}
	if sample = sample[title:]; len(sample) < 2 || len(sample)%2 == 1 {
		return nil
	}
	for pair := range slices.Chunk(sample, 2) {
		if pair[0].width() != pair[1].width() || pair[1].numbers() < pair[1].width() {
			return nil
		}
	}
	// Short rows may as well be a header or a row of an upright table.
	names, numbers := sample[0].names(), sample[0].numbers()
	columnNames := countFunc(names, func(name string) bool { return len(name) > 1 && isKnownName(name) })
	switch {
	case len(names) < 2, 3*columnNames >= len(names), len(sample) > 2 && len(names) < 4:
		return nil
	case numbers > 0 && !f.hasHeader && (len(names) < 3 || numbers >= len(names)-1):
		return nil
	}
	f.noteAt(sample[0].at, "read this line as the symbols and the next as their weights")
	return &grid{rows: transposePairs(skipRows(g.rows, title)), separator: g.separator, columns: symbolThenWeight, literal: true}
}

func transposePairs(rows iter.Seq[row]) iter.Seq[row] {
	return func(yield func(row) bool) {
		var symbols row
		emit := func(weights row) bool {
			for i := range max(symbols.width(), weights.width()) {
				if !yield(row{at: weights.at, cells: []cell{symbols.cell(i), weights.cell(i)}}) {
					return false
				}
			}
			symbols = row{}
			return true
		}
		for r := range rows {
			switch {
			case r.err != nil:
				yield(r)
				return
			case symbols.cells == nil:
				symbols = row{at: r.at, cells: slices.Clone(r.cells)}
			case !emit(r):
				return
			}
		}
		emit(row{at: symbols.at})
	}
}
