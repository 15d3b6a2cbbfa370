//go:build gc && !purego

package bitmaps

//go:noescape
func countNEON(counts *[256]uint32, tallies *[8][256]uint16, src []byte)

//go:noescape
func countWindowNEON(sums *[Window][4]uint64, outside []uint32, src []byte, first uint8)

//go:noescape
func countOnesNEON(src []byte) int

//go:noescape
func translateNEON(dst, src []byte, table *[256]uint8)

//go:noescape
func mergeNEON(dst, bitmap, left, right []byte, order *[2][256][16]int8) int

//go:noescape
func splitNEON(bitmap, left, right, ranks []byte, pivot uint8, order *[2][256][16]uint8)

//go:noescape
func pack1NEON(dst, ranks []byte, first uint8)

//go:noescape
func pack2NEON(dst, ranks []byte, first uint8)

//go:noescape
func pack4NEON(dst, ranks []byte, first uint8)

//go:noescape
func pack3NEON(dst, ranks []byte, first uint8, shape *packShape)

//go:noescape
func packWideNEON(dst, ranks []byte, first uint8, shape *packShape)

//go:noescape
func fillNEON(dst []byte, value uint8)

//go:noescape
func unpack1NEON(dst, fields []byte, table *[256]uint8)

//go:noescape
func unpack2NEON(dst, fields []byte, table *[256]uint8)

//go:noescape
func unpack4NEON(dst, fields []byte, table *[256]uint8)

//go:noescape
func unpack3NEON(dst, fields []byte, table *[256]uint8, shape *unpackShape)

//go:noescape
func unpack5NEON(dst, fields []byte, table *[256]uint8, shape *unpackShape)

//go:noescape
func unpack6NEON(dst, fields []byte, table *[256]uint8, shape *unpackShape)

//go:noescape
func unpack7NEON(dst, fields []byte, table *[256]uint8, shape *unpackShape)

//go:noescape
func listCodedNEON(list *[256]uint8, lengths *Lengths, order *[2][256][16]uint8) int

//go:noescape
func totalNEON(counts *[256]uint32) (sum, most uint32)

//go:noescape
func costNEON(lengths *Lengths, counts *[256]uint32) (bits, codewords uint32)
