package weights

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

// Options settle what a Reader would otherwise detect.
type Options struct {
	sheet.Options
	LogBase string       // e, 2 or 10, if the numbers are logarithms of the weights
	Note    func(string) // told what was assumed, skipped or added up

	WithLimits bool // the columns min_len and max_len are for ReadLimits
}

var subject = sheet.Subject{
	Noun: "weight",
	Flags: sheet.Options{
		ValueColumn: "--weight-column", SymbolColumn: "--symbol-column",
		Separator: "--separator", Decimal: "--decimal", Encoding: "--encoding", Header: "--header",
	},
	Hint:       "; if this is raw data, count it with --count bytes, runes, words or lines",
	IsValue:    number.Is,
	HasColumns: hasColumns,
	Continues:  func(value, field string) bool { return field == "%" && number.IsDigit(value[len(value)-1]) },
	CommaMarks: true,
}

var logBases = map[string]float64{"": 0, "e": math.E, "2": 2, "10": 10}

// A Reader adds up weight tables. Symbols keep the order of their first
// appearance, and lists of bare numbers add up by position.
type Reader struct {
	settings   sheet.Settings
	naming     func(name string) int // how firmly a name marks the weights
	logBase    float64
	note       func(string)
	withLimits bool

	symbols  token.Set
	weights  weightList
	kind     token.Kind
	previous sheet.Reading // of the last table, for part files too short to tell

	files      int // that held rows
	repeats    int // rows whose symbol had come before
	repeated   string
	emptyFiles []string
}

// NewReader returns a Reader, or an error that names the flag of a bad option.
func NewReader(o Options) (*Reader, error) {
	base, known := logBases[o.LogBase]
	if !known {
		return nil, fmt.Errorf("--log-probs=%s: the base is e, 2 or 10", quote.Short(o.LogBase))
	}
	r := &Reader{naming: weightNaming, logBase: base, note: o.Note, withLimits: o.WithLimits, weights: weightList{exact: []uint64{}}}
	s, err := o.For(subject)
	if base != 0 {
		r.naming = logNaming
		s.IsValue = func(text string) bool { return number.Is(text) || isMinusInfinity(text) }
	}
	s.NamesValues = func(name string) bool { return r.naming(name) > unnamed || o.WithLimits && isLimitName(name) }
	s.NamesColumn = func(name string) bool { return isKnownName(name) || o.WithLimits && isLimitName(name) }
	r.settings = s
	return r, err
}

// Add reads one table, which messages call name. After an error the Reader is of no more use.
func (r *Reader) Add(name string, src io.Reader) error {
	f, err := sheet.Load(name, src, r.settings)
	if err != nil {
		return err
	}
	if err := r.add(f); err != nil {
		return err
	}
	f.Tell(r.note)
	return nil
}

func (r *Reader) add(f *sheet.File) error {
	s, err := r.cut(f)
	if err != nil {
		return err
	}
	var reading sheet.Reading
	sample, err := s.Check()
	found := len(sample) > 0
	if found && err == nil {
		reading, err = r.chooseColumns(s, sample)
	}
	if err != nil {
		return err
	}
	kind, escaped := escapedKind(s.ColumnName(reading.Symbol))
	switch {
	case r.files == 0 && (found || kind != token.None):
		r.kind = kind
	case found && r.kind != kind:
		r.kind = token.None
	}
	if !found {
		r.emptyFiles = append(r.emptyFiles, f.Name)
		return nil
	}
	if r.files > 0 && (reading.Symbol == sheet.None) != (r.previous.Symbol == sheet.None) {
		return f.Errorf("a list of bare numbers and a table with symbols cannot be added up; if both have symbols, give --weight-column")
	}
	err = r.collect(s, reading, escaped)
	r.previous = reading
	r.settings.NoList = reading.Symbol != sheet.None
	r.files++
	return err
}

// Table returns the sum of the tables read. It is an error if they held no
// weights, unless they are the counts of empty data.
func (r *Reader) Table() (*Table, error) {
	if r.files == 0 && r.kind == token.None {
		if len(r.emptyFiles) == 1 {
			return nil, fmt.Errorf("%s: holds no weights", r.emptyFiles[0])
		}
		return nil, errors.New("the input holds no weights")
	}
	if r.files > 0 && len(r.emptyFiles) > 0 {
		r.note(fmt.Sprintf("skipped %s without rows, such as %s", sheet.Counted(len(r.emptyFiles), "file"), r.emptyFiles[0]))
	}
	if r.files > 1 {
		r.note(fmt.Sprintf("added up %d files", r.files))
	}
	if r.repeats > 0 {
		r.note(fmt.Sprintf("added up repeated symbols, such as %s (%s); --symbol-column none keeps the rows apart", quote.Short(r.repeated), sheet.Counted(r.repeats, "repeat")))
	}
	if r.weights.rounded && r.logBase == 0 {
		r.note("no common scale fits these weights into 64 bits, so they are rounded to floating point")
	}
	t := r.weights.table()
	t.Kind = r.kind
	if r.previous.Symbol == sheet.None {
		return t, nil
	}
	if err := memory.Reserve(16 * int64(t.Len())); err != nil {
		return nil, err
	}
	t.Symbols = r.symbols.Strings()
	return t, nil
}
