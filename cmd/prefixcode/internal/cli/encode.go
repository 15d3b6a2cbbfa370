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
	raw    rawFlags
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
	cmd := &cobra.Command{
		Use:   "encode --code CODE [FILE]",
		Short: "Encode data with a code",
		Long: `Encode data with a code, which is not stored with it. The data is cut into
symbols as it was when the code was built. A code with an --alphabet gives text
in that alphabet, and any other gives a binary file. Both have a header and a
checksum; --raw gives the codewords and nothing else.`,
		Example: `  prefixcode build --count words --output json -o code.json book.txt
  prefixcode encode --code code.json book.txt -o book.enc
  echo ACD | prefixcode encode --code abcd.txt --raw digits`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.raw.check(cmd); err != nil {
				return err
			}
			return c.applyCode(cmd, f, args, func(key *encoded.Key, raw *encoded.Raw, w *bufio.Writer, r io.Reader) error {
				binary := f.raw.form == encoded.RawBytes || raw == nil && !key.WritesText()
				switch {
				case binary && c.streamsToTerminal:
					return errors.New("its encoded form is binary, and is not written to a terminal; use -o FILE, a pipe, or --raw digits or hex")
				case raw != nil:
					return raw.Encode(w, r)
				}
				return key.Encode(w, r, f.raw.kind())
			})
		},
	}
	f.add(cmd)
	addChoiceFlag(cmd, &f.raw.count, "count", "", "cut the data into each `KIND`, if the code does not say", kindNames...)
	f.raw.add(cmd, "write")
	return cmd
}

func (c *console) decodeCommand() *cobra.Command {
	var f codeFlags
	cmd := &cobra.Command{
		Use:   "decode --code CODE [FILE]",
		Short: "Decode what encode wrote",
		Long: `Decode what encode wrote. A damaged file, or one made with another code, is
refused. With --raw the input is bare codewords, from any source.`,
		Example: `  prefixcode decode --code code.json book.enc -o book.txt
  echo 0110111 | prefixcode decode --code abcd.txt --raw digits`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.raw.check(cmd, "count"); err != nil {
				return err
			}
			return c.applyCode(cmd, f, args, func(key *encoded.Key, raw *encoded.Raw, w *bufio.Writer, r io.Reader) error {
				if raw == nil {
					return key.DecodeOrHint(w, r)
				}
				return raw.Decode(w, r, f.raw.symbolCount(), c.streamsToTerminal)
			})
		},
	}
	f.add(cmd)
	f.raw.add(cmd, "read")
	f.raw.addDecoding(cmd)
	return cmd
}

// A conversion encodes or decodes. raw is nil without --raw.
type conversion func(key *encoded.Key, raw *encoded.Raw, w *bufio.Writer, r io.Reader) error

func (c *console) applyCode(cmd *cobra.Command, f codeFlags, args []string, apply conversion) error {
	path := orStdin(args)[0]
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
	var raw *encoded.Raw
	if f.raw.form != "" {
		raw, err = key.Raw(listings[0], f.raw.options(c.note))
		if err != nil {
			return usageError{err}
		}
	}
	err = c.convert(path, f.out, func(w *bufio.Writer, r io.Reader) error { return apply(key, raw, w, r) })
	if raw != nil {
		return hintAtTypedData(path, err)
	}
	return err
}

// newKey asks for the key's memory, and drops the codewords to make room for the index of tokens, which asks for its own.
func newKey(l *codebook.Listing) (*encoded.Key, error) {
	rows := int64(len(l.Lengths))
	bytes := 48 * rows // the code and the coder's tables
	var text int64
	if l.Table.Kind == token.None { // the symbols as lines
		for _, symbol := range l.Table.Symbols {
			text += int64(len(symbol)) + 1
		}
		bytes += 16*rows + text
	}
	if err := memory.ReserveInPieces(bytes, max(16*rows, text)); err != nil {
		return nil, err
	}
	key, err := encoded.NewKey(l)
	l.Codewords = nil
	return key, err
}
