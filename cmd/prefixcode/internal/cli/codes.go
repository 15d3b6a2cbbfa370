package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/sheet"
)

// A codeSource says how a file becomes a code.
type codeSource struct {
	as    string
	table sheet.Options
}

func (s *codeSource) addFlags(cmd *cobra.Command) {
	defer group(cmd, groupCode)()
	addChoiceFlag(cmd, &s.as, "as", "", "read the code's numbers as `WHAT`", "lengths", "codewords", "counts")
	flags := cmd.Flags()
	flags.StringVar(&s.table.ValueColumn, "code-column", "", "take the code from `COLUMN`, a header name or a number from 1")
	flags.StringVar(&s.table.SymbolColumn, "code-symbol-column", "", "take its symbols from `COLUMN`, a header name, a number from 1 or none")
	flags.StringVar(&s.table.Separator, "code-separator", "", "split its columns at `CHAR`: a character, tab or space")
	flags.StringVar(&s.table.Encoding, "code-encoding", "", "decode its text from `NAME`, such as windows-1251")
	flags.StringVar(&s.table.Header, "code-header", "", "say whether its first row is a header: `yes|no`")
	complete(cmd, "code-header", "yes", "no")
}

func (c *console) loadCode(path string, rules codebook.Rules, s codeSource) (listings []*codebook.Listing, err error) {
	options := codebook.LoadOptions{Rules: rules, As: s.as, Table: s.table, Note: c.note}
	if err := options.Check(); err != nil {
		return nil, usageError{err}
	}
	err = c.read(path, func(name string, r io.Reader) error {
		listings, err = codebook.Load(name, r, options)
		return err
	})
	return listings, err
}
