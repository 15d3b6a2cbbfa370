// Package codec encodes and decodes with any [prefixcode.Code]: any number of
// symbols, any radix and length, complete or not, canonical or not.
//
// A [Coder] turns symbols into one of three forms, and back:
//
//	form                 slices                          streams
//	packed bits          Encode, Decode                  Writer, Reader
//	digits               EncodeDigits, DecodeDigits
//	text in an Alphabet  EncodeText, DecodeText          TextWriter, TextReader
//
// The functions [Encode] and [Decode] take bytes or 16-bit tokens as they are, and
// allocate nothing if dst has room. They suit many short records under one shared
// code, and are fastest with 16 or more spare elements in dst.
//
// The output is the codewords and nothing else, so it can be part of another
// format. Packed bits are padded to a whole byte, and the padding is never
// decoded: the decoder is either told how many symbols there are, or checks that
// the padding cannot complete a codeword. Only that number reveals a cut between
// two codewords, and nothing here reveals other damage.
//
// A method that appends to dst may overwrite all of its spare capacity, also past
// the result and on an error. To guard what lies there, pass dst[:len(dst):len(dst)].
//
// Only [io.EOF] itself ends a source. Its other errors, even one that wraps io.EOF,
// are returned as they are, after the symbols that came before.
//
// Faults in the data are an [*Error]. An argument that does not suit the code
// gives an error that matches [prefixcode.ErrOption].
//
// A Coder and an Alphabet may be shared between goroutines. Readers and writers may not.
package codec
