package main

import (
	"fmt"
	"strings"
)

// An operand is anything that prints as Go's assembler spells it.
type operand interface{ String() string }

type (
	register  int
	vector    int // prints as 16 bytes
	vectors   []vector
	immediate int64
	text      string
)

func (r register) String() string  { return fmt.Sprintf("R%d", int(r)) }
func (v vector) String() string    { return v.as("B16").String() }
func (v vectors) String() string   { return v.as("B16").String() }
func (i immediate) String() string { return fmt.Sprintf("$%d", int64(i)) }
func (t text) String() string      { return string(t) }

func textf(format string, values ...any) text { return text(fmt.Sprintf(format, values...)) }

// as gives the vector other lanes, such as H8, or picks one, such as D[1].
func (v vector) as(lanes string) text { return textf("V%d.%s", int(v), lanes) }

// whole is the vector with no lanes, as VMOVQ and the sums across lanes name it.
func (v vector) whole() text { return textf("V%d", int(v)) }

// scalar is the vector as FMOVD and FMOVQ name it.
func (v vector) scalar() text { return textf("F%d", int(v)) }

func (v vectors) as(lanes string) text {
	var names []string
	for _, each := range v {
		names = append(names, each.as(lanes).String())
	}
	return textf("[%s]", strings.Join(names, ", "))
}

// at and indexed are addresses. An instruction that ends in .P adds the offset or index to r afterwards.
func (r register) at(offset int) text          { return textf("%d(%v)", offset, r) }
func (r register) indexed(index register) text { return textf("(%v)(%v)", r, index) }

// shiftedRight shifts left by a negative number.
func (r register) shiftedRight(bits int) text {
	if bits < 0 {
		return textf("%v<<%d", r, -bits)
	}
	return textf("%v>>%d", r, bits)
}
