package codebook

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
)

// A savedDecoder streams the JSON of a saved code. It walks the outer object and
// its list of symbols, and leaves other values and all faults to encoding/json.
type savedDecoder struct {
	src          io.Reader // nil once it has ended
	buffer, rest []byte    // rest is the unread end of buffer
	lines        int       // before buffer
	err          error     // of reading or syntax, which stops all

	isSaved bool
	header  []byte // the other members, each followed by a comma
	rows    *savedRows
	notUTF8 error // encoding/json would replace such bytes, and so merge symbols
}

// decodeSaved reads src through a buffer of at least the given size.
func decodeSaved(src io.Reader, size int) *savedDecoder {
	d := &savedDecoder{src: src, buffer: make([]byte, 0, size)}
	d.expect('{', "")
	d.each('}', `{"":0 `, d.member)
	d.skipSpace()
	if len(d.rest) > 0 {
		d.fail("{}")
	}
	return d
}

// each reads items between commas, up to the closing mark. The context is that after an item.
func (d *savedDecoder) each(closer byte, context string, item func()) {
	ended := d.take(closer)
	for !ended && d.err == nil {
		item()
		ended = d.take(closer)
		if !ended {
			d.expect(',', context)
		}
	}
}

func (d *savedDecoder) member() {
	d.skipSpace()
	if !bytes.HasPrefix(d.rest, []byte(`"`)) {
		d.fail(`{"":0,`)
	}
	var key string
	quoted := d.value("{")
	_ = json.Unmarshal(quoted, &key) // d.err has any fault
	d.expect(':', `{""`)
	if strings.EqualFold(key, "symbols") && d.take('[') {
		d.rows = new(savedRows)
		d.each(']', "[0 ", d.row)
		return
	}
	value := d.value(`{"":`)
	if strings.EqualFold(key, "format") {
		var format string
		_ = json.Unmarshal(value, &format)                // what is no string names no format
		d.isSaved = format == savedFormat || d.err != nil // damage here is likely that of a saved code
	}
	d.header = fmt.Appendf(d.header, "%s:%s,", quoted, value)
}

func (d *savedDecoder) row() {
	d.skipSpace()
	var row savedRow
	if rest, ok := row.scanPlain(d.rest); ok {
		d.rest = rest
	} else if value := d.value("[0,"); d.err == nil {
		if err := row.unmarshal(value); err != nil && d.rows.fault == nil {
			d.rows.fault = fmt.Errorf("symbol %d: %w", d.rows.count, err)
		}
	}
	if d.err == nil {
		d.err = d.rows.add(&row)
	}
}

// value returns a copy of the next value. The context is as for fail.
func (d *savedDecoder) value(context string) (value json.RawMessage) {
	for d.skipSpace(); d.err == nil; d.fill() {
		decoder := json.NewDecoder(bytes.NewReader(d.rest))
		err := decoder.Decode(&value)
		size := int(decoder.InputOffset())
		switch {
		case d.src != nil && (errors.Is(err, io.ErrUnexpectedEOF) || size == len(d.rest)): // it may go on
		case err != nil:
			d.fail(context)
		default:
			if !utf8.Valid(value) && d.notUTF8 == nil {
				d.notUTF8 = fmt.Errorf("line %d: is not UTF-8, as a saved code must be", d.line(0))
			}
			d.rest = d.rest[size:]
			return value
		}
	}
	return nil
}

func (d *savedDecoder) take(mark byte) bool {
	d.skipSpace()
	found := d.err == nil && len(d.rest) > 0 && d.rest[0] == mark
	if found {
		d.rest = d.rest[1:]
	}
	return found
}

func (d *savedDecoder) expect(mark byte, context string) {
	if !d.take(mark) {
		d.fail(context)
	}
}

// fail has encoding/json word the fault ahead. The context is JSON that leaves a parser in the present state.
func (d *savedDecoder) fail(context string) {
	if d.err != nil {
		return
	}
	d.err = errors.New("not a JSON object")
	err := json.Unmarshal(append([]byte(context), d.rest...), new(struct{}))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		d.err = fmt.Errorf("line %d: %w", d.line(int(syntax.Offset)-len(context)), syntax)
	}
}

func (d *savedDecoder) line(ahead int) int {
	return 1 + d.lines + bytes.Count(d.buffer[:len(d.buffer)-len(d.rest)+ahead], []byte("\n"))
}

func (d *savedDecoder) skipSpace() {
	d.rest = trimSpace(d.rest)
	for len(d.rest) == 0 && d.src != nil && d.err == nil {
		d.fill()
		d.rest = trimSpace(d.rest)
	}
}

// fill reads at least as much again as is unread, if there is that much.
func (d *savedDecoder) fill() {
	if d.err != nil {
		return
	}
	d.err = memory.Reserve(12 * int64(len(d.rest))) // a long value is copied several times
	if d.err != nil {
		return
	}
	d.lines = d.line(0) - 1
	kept := len(d.rest)
	d.buffer = slices.Grow(append(d.buffer[:0], d.rest...), kept)
	for len(d.buffer) < cap(d.buffer) && d.src != nil && d.err == nil {
		n, err := d.src.Read(d.buffer[len(d.buffer):cap(d.buffer)])
		d.buffer = d.buffer[:len(d.buffer)+n]
		if err == io.EOF {
			d.src = nil
		} else {
			d.err = err
		}
	}
	d.rest = d.buffer
}
