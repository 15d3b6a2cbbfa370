// Package huff compresses bytes with optimal order-0 Huffman codes, at gigabytes a second.
//
// It looks at byte frequencies only and finds no repeats, so it suits data that
// is already modelled: the literals of an LZ parse, residuals, or the exponent
// bytes of floating-point numbers. It is no replacement for gzip.
//
// [Encoder] and [Decoder] work on blocks in memory, for use inside a format of
// your own. [Writer] and [Reader] work on streams, add checksums and use all
// cores. No type here may be used by several goroutines at once.
//
// For arrays of numbers, such as a model's weights, [DetectStride] and [Stride] code
// each byte of the elements on its own. For data that is read more often than written,
// [FavorDecoding] trades a little size for decoding speed.
//
// Little data can decode to much. [MaxSize] sets a limit, and [DecodedLen] tells a
// block's size beforehand. [Reader.Multistream] reads a stream that other data follows.
//
// The bytes written depend on neither the CPU nor the number of cores, and later
// versions will read them.
package huff
