package weights

import (
	"errors"
	"fmt"
	"io"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

// Reader adds up weight tables. Symbols keep the order of their first
// appearance, and lists of bare numbers add up by position.
//
// Each file goes through the same stages: its bytes are decoded to text, the
// text is cut into a grid, two of the grid's columns are chosen, and their
// cells are collected.
type Reader struct {
	settings settings
	symbols  token.Set
	weights  weightList
	kind     token.Kind
	previous columns // of the last table, for part files too short to tell

	files      int // that held rows
	repeats    int // rows whose symbol had come before
	repeated   string
	emptyFiles []string
	err        error
}

// NewReader returns a Reader, or an error that names the flag of a bad option.
func NewReader(o Options) (*Reader, error) {
	s, err := o.check()
	if err != nil {
		return nil, err
	}
	return &Reader{settings: s}, nil
}

// Add reads one table, which messages call name. After an error the Reader
// returns only that error.
func (r *Reader) Add(name string, src io.Reader) error {
	if r.err != nil {
		return r.err
	}
	f := &file{settings: r.settings, label: fileLabel(name), previous: r.previous}
	if r.err = r.add(f, src); r.err != nil {
		return r.err
	}
	for _, note := range f.notes {
		r.settings.note(note)
	}
	return nil
}

func (r *Reader) add(f *file, src io.Reader) error {
	if err := f.readText(src); err != nil {
		return err
	}
	g, err := f.grid()
	if err != nil {
		return err
	}
	if isEmpty(g.rows) {
		if r.files == 0 && g.kind() != token.None {
			r.kind = g.kind()
		}
		r.emptyFiles = append(r.emptyFiles, f.label)
		return nil
	}
	if g.columns.width == 0 {
		if g.columns, err = f.chooseColumns(g); err != nil {
			return err
		}
	}
	if r.files > 0 && g.hasSymbols() != (r.previous.symbol != noColumn) {
		return f.errorf("a list of bare numbers and a table with symbols cannot be added up; if both have symbols, give --weight-column")
	}
	if err := r.collect(f, g); err != nil {
		return err
	}
	if r.files == 0 {
		r.kind = g.kind()
	} else if r.kind != g.kind() {
		r.kind = token.None
	}
	r.previous = g.columns
	r.files++
	return nil
}

// Table returns the sum of the tables read. It is an error if they held no
// weights, unless they are the counts of empty data.
func (r *Reader) Table() (*Table, error) {
	if r.err != nil {
		return nil, r.err
	}
	if r.files == 0 && r.kind == token.None {
		if len(r.emptyFiles) == 1 {
			return nil, fmt.Errorf("%s: holds no weights", r.emptyFiles[0])
		}
		return nil, errors.New("the input holds no weights")
	}
	r.noteSums()
	t := r.weights.table()
	t.Kind = r.kind
	if r.previous.symbol != noColumn {
		t.Symbols = r.symbols.Strings()
	}
	return t, nil
}

func (r *Reader) noteSums() {
	note := r.settings.note
	if r.files > 0 && len(r.emptyFiles) > 0 {
		note(fmt.Sprintf("skipped %s without rows, such as %s", counted(len(r.emptyFiles), "file"), r.emptyFiles[0]))
	}
	if r.files > 1 {
		note(fmt.Sprintf("added up %d files", r.files))
	}
	if r.repeats > 0 {
		note(fmt.Sprintf("added up repeated symbols, such as %s (%s)", quote(r.repeated), counted(r.repeats, "repeat")))
	}
	if r.weights.rounded {
		note("no common scale fits these weights into 64 bits, so they are rounded to floating point")
	}
}
