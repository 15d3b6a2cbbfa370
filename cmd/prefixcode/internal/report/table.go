package report

import (
	"bufio"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// Table writes up to maxRows symbols and a summary that compares the code with the unconstrained one.
func Table(w *bufio.Writer, b *codebook.Codebook, stats, unconstrained codebook.Stats, maxRows int) {
	rows := min(b.Code.Len(), maxRows)
	writeColumns(w, []column{{"symbol", false}, {"weight", true}, {"length", true}, {"codeword", false}}, rows, func(i int, cells []string, measuring bool) {
		cells[0] = quote.Visible(b.Name(i))
		cells[1] = b.Table.WeightText(i)
		cells[2] = strconv.Itoa(b.Code.Length(i))
		cells[3] = ""
		if b.Code.Length(i) > 0 && !measuring {
			cells[3] = quote.Visible(b.Codeword(i))
		}
		if maxRows != math.MaxInt { // on a terminal, a long symbol would wrap
			cells[0] = shorten(cells[0], widestPadding-1)
		}
	})
	writeCut(w, b.Code.Len()-rows, "rows")

	digits := unit(b.Code.Radix())
	w.WriteByte('\n')
	writeFact(w, "coded symbols", strconv.Itoa(stats.Coded))
	writeFact(w, "average length", fmt.Sprintf("%.6f %s", stats.AverageLength, digits))
	writeFact(w, "entropy", fmt.Sprintf("%.6f %s", stats.Entropy, digits))
	over := stats.AverageLength - unconstrained.AverageLength
	if b.Rules.DigitCosts != nil {
		writeFact(w, "average cost", fmt.Sprintf("%.6f", stats.AverageCost))
		writeFact(w, "capacity bound", fmt.Sprintf("%.6f", stats.CostBound))
		over = stats.AverageCost - unconstrained.AverageCost
		digits = "in cost"
	}
	writeFact(w, "over unconstrained", fmt.Sprintf("%+.6f %s (%s)",
		max(0, over), digits, codebook.Percent(codebook.Excess(stats.Digits, unconstrained.Digits))))
	writeFact(w, "total cost", codebook.DecimalText(b.Cost))
	writeFact(w, "longest length", strconv.Itoa(b.Code.MaxLen()))
	writeFact(w, "Kraft sum", codebook.KraftText(b.Code.KraftSum()))
	if bits, huffval := b.JPEGLists(); bits != nil {
		writeFact(w, "BITS", strings.Trim(fmt.Sprint(bits), "[]"))
		writeFact(w, "HUFFVAL", strings.Trim(fmt.Sprint(huffval), "[]"))
	}
	if gap := b.Gap(); gap != nil {
		writeFact(w, "proven within", codebook.GapText(gap)+" of the optimum")
	} else if b.Approximate {
		writeFact(w, "method", b.Rules.Algorithm+", which is approximate")
	}
}

func writeCut(w *bufio.Writer, hidden int, what string) {
	if hidden > 0 {
		fmt.Fprintf(w, "… %d more %s not shown; use -o FILE or a pipe for all of them\n", hidden, what)
	}
}

// Lengths writes one length a line.
func Lengths(w *bufio.Writer, code *prefixcode.Code) {
	for i := range code.Len() {
		w.Write(append(strconv.AppendInt(w.AvailableBuffer(), int64(code.Length(i)), 10), '\n'))
	}
}
