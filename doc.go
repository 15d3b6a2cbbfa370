// Package prefixcode finds exactly optimal prefix (Huffman) codes under constraints.
//
// Given a weight for each symbol, it chooses the codeword lengths that minimise
// Σ weight × penalty(length):
//
//	lengths, err := prefixcode.Lengths(counts, prefixcode.MaxLen(15))
//
// Options also keep to the rules of a real format ([For]), bound each symbol's own
// length ([SymbolLimits]), keep the codewords in the order of the symbols
// ([Ordered]), or give the digits unequal costs ([DigitCosts]).
//
// # Which function
//
//   - [Lengths] gives the lengths, and [New] a [Code] with the codewords too.
//   - [Builder] and [CanonicalBits] serve a compressor's inner loop, with no allocation.
//   - [FromLengths] and [FromCodewords] make a Code of a table that came from elsewhere, and [Cost] prices one.
//   - [Code.MarshalBinary] stores a Code, and package codec encodes and decodes with one.
//   - [EachDistinct] gives the best code for each number of distinct lengths.
//   - [RunLengths] takes alphabets too large to list, as runs of equal weights.
//   - [CollectCoins] solves the knapsack problem behind package-merge.
//
// # What every answer promises
//
// The code is exactly optimal, unless [Lloyd] or a [Tolerance] was asked for.
// Among optimal codes it has the least longest length. A heavier symbol never has a
// longer codeword than a lighter one, nor the earlier of two equals the longer. The
// result is the same on every CPU.
// [SymbolLimits] and [Ordered] may give a heavier symbol the longer codeword, and
// neither they nor [DigitCosts] promise the least longest length.
//
// Weights come in any order and are not changed. Weight 0 gives length 0, meaning
// no codeword. A lone symbol gets the shortest allowed length, which is at least 1.
//
// Integer weights and rational penalties are compared exactly, however large the
// sums. With float weights or irrational penalties the code is optimal to rounding.
//
// A problem with no solution gives an error that matches [ErrInfeasible] and says
// what would work. One that no exact method can finish gives [ErrTooLarge].
//
// All functions may be called from several goroutines at once, and a [Code], an
// [Option] and a [Penalty] may be shared. A [Builder] may not.
package prefixcode
