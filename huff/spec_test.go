package huff_test

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"testing"

	"github.com/prefixcode/prefixcode"
)

// This file is a slow decoder of valid data that follows docs/formats.md, and shares nothing with the package.

type specBits struct {
	data []byte
	at   int
}

func (b *specBits) read(width int) (value int) {
	for i := range width {
		value |= int(b.data[b.at/8]) >> (b.at % 8) & 1 << i
		b.at++
	}
	return value
}

func (b *specBits) align() { b.at = (b.at + 7) &^ 7 }

// specTable returns the bytes of each length.
func specTable(t testing.TB, in *specBits) (byLength [12][]byte) {
	tokenLengths := make([]int, 12)
	for token := range tokenLengths {
		tokenLengths[token] = in.read(3)
	}
	code, err := prefixcode.FromLengths(tokenLengths)
	if err != nil {
		t.Fatal(err)
	}
	words, _ := code.Bits(prefixcode.MSBFirst)
	readToken := func() int {
		for word, length := 0, 1; ; length++ {
			word = word<<1 | in.read(1)
			for token := range words {
				if tokenLengths[token] == length && words[token] == uint64(word) {
					return token
				}
			}
		}
	}
	for b, kraft := 0, 0.0; kraft < 1; {
		if token := readToken(); token > 0 {
			byLength[token], b, kraft = append(byLength[token], byte(b)), b+1, kraft+1/float64(int(1)<<token)
			continue
		}
		k := 0
		for in.read(1) == 0 {
			k++
		}
		b += 1<<k + in.read(k)
	}
	in.align()
	return byLength
}

type specNode struct {
	bytes    []byte
	width    int
	children []specNode
}

func specTree(byLength [12][]byte) specNode {
	var rows [12][]specNode
	for length, rest := range byLength {
		for width := 7; width >= 0; width-- {
			if len(rest) >= 1<<width {
				rows[length-width], rest = append(rows[length-width], specNode{bytes: rest[:1<<width], width: width}), rest[1<<width:]
			}
		}
	}
	for depth := 11; depth > 0; depth-- {
		for i := 0; i < len(rows[depth]); i += 2 {
			rows[depth-1] = append(rows[depth-1], specNode{width: 1, children: rows[depth][i : i+2]})
		}
	}
	return rows[0][0]
}

func (n specNode) read(in *specBits, count int) []byte {
	out := make([]byte, count)
	for i := range out {
		out[i] = byte(in.read(n.width))
	}
	in.align()
	var sides [2][]byte
	for side, child := range n.children {
		sides[side] = child.read(in, bytes.Count(out, []byte{byte(side)}))
	}
	for i, value := range out {
		if n.children == nil {
			out[i] = n.bytes[value]
		} else {
			out[i], sides[value] = sides[value][0], sides[value][1:]
		}
	}
	return out
}

func specChunk(t testing.TB, src []byte) (first byte, plain, rest []byte) {
	size, n := binary.Uvarint(src[1:])
	stored, m := binary.Uvarint(src[1+n:])
	first, plain, rest = src[0], src[1+n+m:][:stored], src[1+n+m+int(stored):]
	switch first & 0x7f {
	case 3:
		plain = bytes.Repeat(plain, int(size))
	case 4:
		in := &specBits{data: plain}
		plain = specTree(specTable(t, in)).read(in, int(size))
	case 5:
		plain = specPlanes(t, plain, int(size))
	}
	return first, plain, rest
}

func specPlanes(t testing.TB, payload []byte, size int) []byte {
	stride, phase, rotation := int(payload[0]), int(payload[1]), payload[2]
	count := (size - phase) / stride
	edges, rest := payload[3:][:size-count*stride], payload[3+size-count*stride:]
	planes := make([][]byte, stride)
	for i := range planes {
		_, planes[i], rest = specChunk(t, rest)
	}
	out := bytes.Clone(edges[:phase])
	for i := range count {
		for _, plane := range planes[:stride-2] {
			out = append(out, plane[i])
		}
		pair := uint16(planes[stride-2][i]) + 256*uint16(planes[stride-1][i])
		out = binary.LittleEndian.AppendUint16(out, pair>>rotation|pair<<(16-rotation))
	}
	return append(out, edges[phase:]...)
}

func specBlock(t testing.TB, src []byte) (out, rest []byte) {
	for {
		first, plain, rest := specChunk(t, src)
		if out, src = append(out, plain...), rest; first&0x80 == 0 {
			return out, rest
		}
	}
}

func specStream(t testing.TB, src []byte) (out []byte) {
	src, found := bytes.CutPrefix(src, []byte("\x89PFC\x01"))
	table := crc32.MakeTable(crc32.Castagnoli)
	var checksums []byte
	for number := uint32(0); found; number++ {
		first, plain, rest := specChunk(t, src)
		if binary.LittleEndian.Uint32(rest) != crc32.Update(number, table, src[:len(src)-len(rest)]) {
			break
		}
		if first == 1 && len(rest) == 4 && binary.LittleEndian.Uint64(plain) == uint64(len(out)) && binary.LittleEndian.Uint32(plain[8:]) == crc32.Checksum(checksums, table) {
			return out
		}
		out, checksums, src = append(out, plain...), append(checksums, rest[:4]...), rest[4:]
	}
	t.Fatal("the stream is not as specified")
	return nil
}
