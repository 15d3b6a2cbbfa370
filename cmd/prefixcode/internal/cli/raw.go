package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/encoded"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/token"
	"github.com/prefixcode/prefixcode/codec"
)

// rawFlags say how bare codewords are written, and what their symbols stand for.
type rawFlags struct {
	form, pad, order, count string
	symbols                 *int
}

func (f *rawFlags) add(cmd *cobra.Command, verb string) {
	defer group(cmd, groupRaw)()
	addChoiceFlag(cmd, &f.form, "raw", "", verb+" the codewords and nothing else, as `FORM`", encoded.RawDigits, encoded.RawHex, encoded.RawBytes)
	addChoiceFlag(cmd, &f.pad, "pad", "zeros", "the `BITS` that fill the last byte", "zeros", "ones")
	addChoiceFlag(cmd, &f.order, "bit-order", "msb", "the `END` of a byte that takes the first bit", "msb", "lsb")
}

func (f *rawFlags) addDecoding(cmd *cobra.Command) {
	defer group(cmd, groupRaw)()
	cmd.Flags().Var(optionalInt{&f.symbols}, "symbols", "decode `N` symbols, where the padding could pass for more")
	addChoiceFlag(cmd, &f.count, "count", "", "take each symbol as a `KIND`, as encode was told to", kindNames...)
}

// check refuses flags that would do nothing. onlyRaw names more that need --raw.
func (f *rawFlags) check(cmd *cobra.Command, onlyRaw ...string) error {
	for _, name := range []string{"pad", "bit-order", "symbols"} {
		if cmd.Flags().Changed(name) && (f.form == "" || f.form == encoded.RawDigits) {
			return usageError{fmt.Errorf("--%s applies only to --raw hex and --raw bytes", name)}
		}
	}
	for _, name := range onlyRaw {
		if cmd.Flags().Changed(name) && f.form == "" {
			return usageError{fmt.Errorf("--%s applies only to --raw", name)}
		}
	}
	if f.symbols != nil && *f.symbols < 0 {
		return usageError{errors.New("--symbols cannot be negative")}
	}
	return nil
}

// kind returns token.None unless --count is given.
func (f *rawFlags) kind() token.Kind {
	kind, _ := token.ParseKind(f.count)
	return kind
}

func (f *rawFlags) symbolCount() int64 {
	if f.symbols == nil {
		return codec.UntilEnd
	}
	return int64(*f.symbols)
}

func (f *rawFlags) options(note func(string)) encoded.RawOptions {
	return encoded.RawOptions{Form: f.form, PadWithOnes: f.pad == "ones", LSBFirst: f.order == "lsb", Kind: f.kind(), Note: note}
}
