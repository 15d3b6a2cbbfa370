package weights

// The limits lie above anything real, so that a wrong file is refused before
// it fills the memory. docs/tables.md lists them.
const (
	maxFileBytes   = 1 << 30 // one table, after gunzip
	maxRowBytes    = 1 << 20 // JSON and lists of numbers may have longer lines
	maxColumns     = 100_000
	maxNesting     = 32
	maxNumberBytes = 400 // the largest float64 has 309 digits
)

// A table's layout is judged from its start. The other rows must then fit it.
const (
	sampleRows   = 1000
	sampleBytes  = 2 * maxRowBytes
	maxTitleRows = 20
)
