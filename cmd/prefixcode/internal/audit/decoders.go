package audit

import (
	"slices"

	"github.com/prefixcode/prefixcode"
)

// decoderNote is given a code that the format's text allows, and says which decoders are stricter, if any.
func decoderNote(f prefixcode.Format, code *prefixcode.Code) string {
	codedFrom := func(symbol int) bool {
		return symbol < code.Len() && slices.Max(code.Lengths()[symbol:]) > 0
	}
	switch {
	case f == prefixcode.Deflate && codedFrom(286):
		return "this is the fixed code; a dynamic block cannot list symbols 286 and 287"
	case f == prefixcode.DeflateDist && codedFrom(30):
		return "zlib and compress/flate take symbols 30 and 31 in the fixed code only, and refuse a dynamic block that lists them"
	case (f == prefixcode.Deflate || f == prefixcode.DeflateDist) && !code.Complete():
		return "zlib reads a code of fewer than two codewords, but some older decoders refuse it"
	case f == prefixcode.WebP && code.MaxLen() == 0:
		return "decoders refuse a list of lengths that are all 0; write an empty code as the lone symbol 0"
	case f == prefixcode.Bzip2 && code.Len() < 3:
		return "a block of bzip2 has three symbols at least: RUNA, RUNB and EOB"
	case f == prefixcode.Bzip2 && !code.Complete():
		return "bzip2 reads an incomplete code, but lbzip2 and compress/bzip2 do not"
	}
	return ""
}
