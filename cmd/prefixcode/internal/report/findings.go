package report

import (
	"bufio"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/audit"
)

// Findings writes a line for each.
func Findings(w *bufio.Writer, findings []audit.Finding) {
	for _, f := range findings {
		if f.Failed {
			f.Text = "FAILED: " + f.Text
		}
		writeFact(w, f.Name, f.Text)
	}
}
