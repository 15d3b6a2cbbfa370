package cli

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/encoded"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/memory"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
)

// codeFlags are the flags that encode and decode share.
type codeFlags struct {
	path   string
	source codeSource
	rules  codebook.Rules
	out    destination
}

func (f *codeFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.path, "code", "", "use the code in `FILE`: a saved code, a list of lengths or a table of codewords (required)")
	f.out.addFlag(cmd)
	addSpellingFlags(cmd, &f.rules)
	f.source.addFlags(cmd)
	cmd.Args = cobra.MaximumNArgs(1)
}

func (c *console) encodeCommand() *cobra.Command {
	var f codeFlags
	var count string
	cmd := &cobra.Command{
		Use:   "encode --code CODE [FILE]",
		Short: "Encode data with a code",
		Long: `Encode data with a code, which is not stored with it. The data is cut into
symbols as it was when the code was built. A code with an --alphabet gives text
in that alphabet, and any other gives a binary file.`,
		Example: `  prefixcode build --count words --output json -o code.json book.txt
  prefixcode encode --code code.json book.txt -o book.enc`,
		RunE: func(cmd *cobra.Command, args []string) error {
			kind, _ := token.ParseKind(count) // None unless given
			return c.applyCode(cmd, f, args, func(key *encoded.Key, w *bufio.Writer, r io.Reader) error {
				if c.streamsToTerminal && !key.WritesText() {
					return errors.New("its encoded form is binary, and is not written to a terminal; use -o FILE or a pipe")
				}
				return key.Encode(w, r, kind)
			})
		},
	}
	f.add(cmd)
	addChoiceFlag(cmd, &count, "count", "", "cut the data into each `KIND`, if the code does not say", kindNames...)
	return cmd
}

func (c *console) decodeCommand() *cobra.Command {
	var f codeFlags
	cmd := &cobra.Command{
		Use:     "decode --code CODE [FILE]",
		Short:   "Decode what encode wrote",
		Long:    "Decode what encode wrote. A damaged file, or one made with another code, is\nrefused.",
		Example: "  prefixcode decode --code code.json book.enc -o book.txt",
		RunE:    func(cmd *cobra.Command, args []string) error { return c.applyCode(cmd, f, args, (*encoded.Key).Decode) },
	}
	f.add(cmd)
	return cmd
}

func (c *console) applyCode(cmd *cobra.Command, f codeFlags, args []string, apply func(*encoded.Key, *bufio.Writer, io.Reader) error) error {
	path := append(args, "-")[0]
	if f.path == "" || f.path == "-" && path == "-" {
		return usageError{errors.New("name the code with --code FILE")}
	}
	if err := cmp.Or(checkRules(cmd.Context(), f.rules), f.out.spare(path, f.path)); err != nil {
		return err
	}
	listings, err := c.loadCode(f.path, f.rules, f.source)
	if err != nil {
		return err
	}
	if len(listings) > 1 {
		return fmt.Errorf("%s holds %d codes; keep one", f.path, len(listings))
	}
	if _, err := f.rules.Over(listings[0].Rules); err != nil {
		return usageError{err}
	}
	key, err := newKey(listings[0])
	if err != nil {
		return fmt.Errorf("%s: %s", f.path, err.Error())
	}
	return c.convert(path, f.out, func(w *bufio.Writer, r io.Reader) error { return apply(key, w, r) })
}

// newKey asks for memory twice: for the key, and then, with the codewords dropped, for the tables that apply it.
func newKey(l *codebook.Listing) (*encoded.Key, error) {
	rows := int64(len(l.Lengths))
	bytes := 32 * rows
	if l.Table.Kind == token.None {
		bytes += 96 * rows // the symbols as lines, in a list that grows
	}
	if err := memory.ReserveInPieces(bytes, 16*rows); err != nil {
		return nil, err
	}
	key, err := encoded.NewKey(l)
	if err != nil {
		return nil, err
	}
	l.Codewords = nil
	return key, memory.ReserveInPieces(72*rows, 16*rows)
}
