package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

var kindNames = []string{"bytes", "runes", "words", "lines"}

// A weightSource says how files become a weight table.
type weightSource struct {
	count   string
	options weights.Options
}

func (s *weightSource) addFlags(cmd *cobra.Command) {
	defer group(cmd, groupWeights)()
	flags := cmd.Flags()
	addChoiceFlag(cmd, &s.count, "count", "", "treat the files as raw data and count each `KIND`", kindNames...)
	flags.StringVar(&s.options.ValueColumn, "weight-column", "", "take the weights from `COLUMN`, a header name or a number from 1")
	flags.StringVar(&s.options.SymbolColumn, "symbol-column", "", "take the symbols from `COLUMN`, a header name, a number from 1 or none")
	flags.StringVar(&s.options.Separator, "separator", "", "split columns at `CHAR`: a character, tab or space (default: detect)")
	flags.StringVar(&s.options.Decimal, "decimal", "", "read `MARK`, point or comma, as the decimal mark (default: detect)")
	flags.StringVar(&s.options.Encoding, "encoding", "", "decode the text from `NAME`, such as windows-1251 (default: detect)")
	flags.StringVar(&s.options.Header, "header", "", "say whether the first row is a header: `yes|no` (default: detect)")
	flags.StringVar(&s.options.LogBase, "log-probs", "", "the numbers are logarithms of the weights, to the `BASE` e, 2 or 10")
	flags.Lookup("log-probs").NoOptDefVal = "e"
	complete(cmd, "header", "yes", "no")
	complete(cmd, "decimal", "point", "comma")
}

func (c *console) readWeights(s weightSource, paths []string) (*weights.Table, error) {
	if s.count != "" {
		if s.options.Options != (sheet.Options{}) || s.options.LogBase != "" {
			return nil, usageError{errors.New("--count reads raw bytes, so the flags that describe a table do not go with it")}
		}
		return c.countTokens(s.count, paths)
	}
	s.options.Note = c.note
	reader, err := weights.NewReader(s.options)
	if err != nil {
		return nil, usageError{err}
	}
	if err := c.readEach(paths, reader.Add); err != nil {
		return nil, err
	}
	return reader.Table()
}

func (c *console) countTokens(kindName string, paths []string) (*weights.Table, error) {
	kind, err := token.ParseKind(kindName)
	if err != nil {
		return nil, usageError{err}
	}
	counter := token.NewCounter(kind)
	if err := c.readEach(paths, counter.Add); err != nil {
		return nil, err
	}
	return weights.Counted(counter), nil
}
