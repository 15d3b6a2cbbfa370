package prefixcode

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math/bits"
	"slices"
)

// docs/formats.md specifies the binary form of a code.
const (
	codeMagic   = "\x89PFK"
	codeVersion = 1

	explicitFlag = 0x80 // beside the width of a length: the codewords follow the lengths
)

// MarshalBinary returns the radix and the codewords in a compact, versioned form with
// a checksum, which later releases will read. A canonical code of the 256 bytes, at most
// 15 bits long, takes 141 bytes. The cost is not kept, nor whether it was approximate.
func (c *Code) MarshalBinary() ([]byte, error) {
	lengthWidth := max(1, bits.Len(uint(c.MaxLen())))
	form := byte(lengthWidth)
	if !c.isCanonical() {
		form |= explicitFlag
	}
	data := append([]byte(codeMagic), codeVersion, form)
	data = binary.AppendUvarint(data, uint64(c.Radix()))
	data = binary.AppendUvarint(data, uint64(c.Len()))

	fields := fieldWriter{data: data}
	fields.write(c.lengths, lengthWidth)
	if form&explicitFlag != 0 {
		var digits []uint16
		for symbol := range c.Len() {
			digits = c.AppendCodeword(digits[:0], symbol)
			fields.write(digits, digitWidth(c.Radix()))
		}
	}
	return binary.LittleEndian.AppendUint32(fields.data, checksum(fields.data)), nil
}

// UnmarshalBinary sets c to the code that [Code.MarshalBinary] wrote. Call it before c is shared. Data that
// is damaged or of a later version gives an error that matches [ErrOption], and leaves c as it was. The data
// need not be trusted: this allocates at most 2 MiB and 100 bytes for each of its bytes.
func (c *Code) UnmarshalBinary(data []byte) error {
	code, err := unmarshalCode(data)
	if err != nil {
		return errorf(ErrOption, "cannot read the marshalled code: %v", err)
	}
	*c = *code
	return nil
}

func (c *Code) isCanonical() bool {
	if c.MaxLen() == 0 {
		return true
	}
	relaid := *c
	relaid.layout = canonicalLayout(c, new(settings))
	var ours, canonical []uint16
	for symbol := range c.Len() {
		ours = c.AppendCodeword(ours[:0], symbol)
		canonical = relaid.AppendCodeword(canonical[:0], symbol)
		if !slices.Equal(ours, canonical) {
			return false
		}
	}
	return true
}

func digitWidth(radix int) int { return bits.Len(uint(radix - 1)) }

func checksum(data []byte) uint32 { return crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli)) }

// checkedBody returns what lies between the version and the checksum, which is not empty.
func checkedBody(data []byte) ([]byte, error) {
	start, end := len(codeMagic)+1, len(data)-crc32.Size
	switch {
	case len(data) < start || string(data[:len(codeMagic)]) != codeMagic:
		return nil, errors.New("it does not start as MarshalBinary's data does")
	case data[start-1] != codeVersion:
		return nil, fmt.Errorf("it has format version %d, and this program reads version %d", data[start-1], codeVersion)
	case end <= start || checksum(data[:end]) != binary.LittleEndian.Uint32(data[end:]):
		return nil, errors.New("it is cut short or damaged: the checksum does not match")
	}
	return data[start:end], nil
}

func unmarshalCode(data []byte) (*Code, error) {
	body, err := checkedBody(data)
	if err != nil {
		return nil, err
	}
	form, rest := body[0], bytes.NewBuffer(body[1:])
	lengthWidth := int(form &^ explicitFlag)
	radix, radixErr := binary.ReadUvarint(rest)
	symbols, symbolsErr := binary.ReadUvarint(rest)
	switch {
	case radixErr != nil || symbolsErr != nil:
		return nil, errors.New("its header is cut short or holds too large a number")
	case lengthWidth < 1 || lengthWidth > 16:
		return nil, fmt.Errorf("a length must take 1 to 16 bits; got %d", lengthWidth)
	case radix < 2 || radix > maxRadix:
		return nil, fmt.Errorf("the radix must be from 2 to %d; got %d", maxRadix, radix)
	case symbols > maxSymbols:
		return nil, fmt.Errorf("it claims %d symbols, above the limit of %d", symbols, maxSymbols)
	}

	fields := fieldReader{data: rest.Bytes()}
	c := &Code{radix: int(radix)}
	c.lengths, err = fields.read(int64(symbols), lengthWidth, "lengths")
	if err != nil {
		return nil, err
	}
	c.counts = countLengths(c.lengths)
	if c.internalNodes()[0] > 1 {
		return nil, fmt.Errorf("no prefix code has its lengths, as %s", c.firstOverflow())
	}
	if form&explicitFlag == 0 {
		c.layout = canonicalLayout(c, new(settings))
	} else {
		c.layout, err = readCodewords(c, &fields)
		if err != nil {
			return nil, err
		}
	}
	if len(fields.data) > 0 || fields.pending != 0 {
		return nil, errors.New("more than padding follows its last field")
	}
	return c, nil
}

func countLengths(lengths []uint16) []int {
	if len(lengths) == 0 {
		return []int{0}
	}
	counts := make([]int, int(slices.Max(lengths))+1)
	for _, length := range lengths {
		counts[length]++
	}
	counts[0] = 0
	return counts
}

// readCodewords does the work of FromCodewords with no slice for each uncoded symbol, which may take one bit of the data.
func readCodewords(c *Code, fields *fieldReader) (layout, error) {
	total, coded := int64(0), 0
	for length, count := range c.counts {
		total += int64(length) * int64(count)
		coded += count
	}
	digits, err := fields.read(total, digitWidth(c.radix), "digits")
	if err != nil {
		return nil, err
	}
	l := &explicit{digits, make([]int, c.Len())}
	codewords := make([][]uint16, 0, coded)
	start := 0
	for symbol, length := range c.lengths {
		if length == 0 {
			continue
		}
		codeword := digits[start:][:length]
		if digit := int(slices.Max(codeword)); digit >= c.radix {
			return nil, fmt.Errorf("the codeword of symbol %d has the digit %d, but the radix is %d", symbol, digit, c.radix)
		}
		codewords = append(codewords, codeword)
		l.starts[symbol] = start
		start += len(codeword)
	}
	if checkPrefixFree(codewords, c.radix) != nil {
		return nil, errors.New("one of its codewords starts another")
	}
	return l, nil
}
