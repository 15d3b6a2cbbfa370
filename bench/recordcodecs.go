package main

import (
	"bytes"
	"unsafe"

	"github.com/klauspost/compress/huff0"
	"golang.org/x/net/http2/hpack"

	"github.com/prefixcode/prefixcode"
	"github.com/prefixcode/prefixcode/codec"
)

// A recordCodec codes one record a call, into a buffer that it is given empty.
type recordCodec struct {
	encode func(dst, record []byte) ([]byte, error)
	decode func(dst, packed []byte, size int) ([]byte, error)
}

func ourRecordCodec(code *prefixcode.Code, counted bool, opts ...codec.Option) (recordCodec, error) {
	coder, err := codec.New(code, opts...)
	return recordCodec{
		func(dst, record []byte) ([]byte, error) { return codec.Encode(coder, dst, record) },
		func(dst, packed []byte, size int) ([]byte, error) {
			if !counted {
				size = codec.UntilEnd
			}
			return codec.Decode(coder, dst, packed, size)
		},
	}, err
}

// trainedCodecs gives both sides the same counts, in which every byte occurs, and huff0's limit of 11 bits.
func trainedCodecs(seen []byte) (ours, peer recordCodec, err error) {
	training := bytes.Join(sample(seen, 64, 3000), nil)
	for b := range 256 {
		training = append(training, byte(b))
	}
	counts := make([]int, 256)
	for _, b := range training {
		counts[b]++
	}
	code, err := prefixcode.New(counts, prefixcode.MaxLen(11))
	if err != nil {
		return ours, peer, err
	}
	ours, err = ourRecordCodec(code, true)
	if err != nil {
		return ours, peer, err
	}

	var encoder huff0.Scratch
	block, _, err := huff0.Compress1X(training, &encoder)
	if err != nil {
		return ours, peer, err
	}
	table, _, err := huff0.ReadTable(block, nil)
	if err != nil {
		return ours, peer, err
	}
	decoder := table.Decoder()
	encoder.Reuse = huff0.ReusePolicyMust
	return ours, recordCodec{
		func(dst, record []byte) ([]byte, error) {
			encoder.Out = dst
			packed, _, err := huff0.Compress1X(record, &encoder)
			return packed, err
		},
		func(dst, packed []byte, _ int) ([]byte, error) { return decoder.Decompress1X(dst, packed) },
	}, nil
}

// hpackCodecs takes the lengths of HPACK's code, which is canonical, from the peer.
func hpackCodecs() (ours, peer recordCodec, err error) {
	const endMarkerLength = 30
	var lengths []int
	for b := range 256 {
		eight := bytes.Repeat([]byte{byte(b)}, 8)
		lengths = append(lengths, int(hpack.HuffmanEncodeLength(string(eight))))
	}
	code, err := prefixcode.FromLengths(append(lengths, endMarkerLength))
	if err != nil {
		return ours, peer, err
	}
	ours, err = ourRecordCodec(code, false, codec.PadWithOnes())
	var out bytes.Buffer
	return ours, recordCodec{
		func(dst, record []byte) ([]byte, error) {
			return hpack.AppendHuffmanString(dst, unsafe.String(&record[0], len(record))), nil // a copy would count against the peer
		},
		func(_, packed []byte, _ int) ([]byte, error) {
			out.Reset()
			_, err := hpack.HuffmanDecode(&out, packed)
			return out.Bytes(), err
		},
	}, err
}
