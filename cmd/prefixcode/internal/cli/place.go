package cli

import (
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// notePlacement says what is assumed in giving the symbols their numbers in the format, if there is one.
func (c *console) notePlacement(t *weights.Table, format string) error {
	if format == "" {
		return nil
	}
	placement, err := codebook.Place(t, format)
	if err == nil && placement.Note != "" {
		c.note(placement.Note)
	}
	return err
}
