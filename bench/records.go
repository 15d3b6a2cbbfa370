package main

import (
	"bytes"
	"errors"
	"fmt"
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

// benchRecords codes short strings one by one under a shared code, which was built from other strings.
func benchRecords() error {
	classes, err := corpus()
	if err != nil {
		return err
	}
	text := classes[0].data
	kinds := []struct {
		name    string
		records [][]byte
	}{
		{"text", textRecords(text)},
		{"URLs", urlRecords(text)},
		{"headers", headerRecords(text)},
	}
	fmt.Println("\nMB/s of plain data, as codec / peer.")
	printHeader("records", "count", "peer", "encode", "ratio", "decode", "ratio", "size")
	for _, kind := range kinds {
		var seen, unseen [][]byte
		for i, record := range kind.records {
			if i%2 == 0 {
				seen = append(seen, record)
			} else {
				unseen = append(unseen, record)
			}
		}
		if len(unseen) < fewestRecords {
			continue
		}
		ours, peer, err := trainedCodecs(bytes.Join(seen, nil))
		if err != nil {
			return err
		}
		if err := recordRow(kind.name, "huff0", unseen, ours, peer); err != nil {
			return err
		}
		if ours, peer, err = hpackCodecs(); err != nil {
			return err
		}
		if err := recordRow(kind.name, "hpack", unseen, ours, peer); err != nil {
			return err
		}
	}
	return nil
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
	if ours, err = ourRecordCodec(code, true); err != nil {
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

func recordRow(kind, peerName string, all [][]byte, ours, peer recordCodec) error {
	buffer := make([]byte, 0, 4*longestRecord+64)
	var records [][]byte
	var plain float64
	for _, record := range all {
		if _, err := peer.encode(buffer, record); err == nil { // huff0 refuses what it cannot shrink
			records = append(records, record)
			plain += float64(len(record))
		}
	}

	var first firstError
	var jobs []func()
	var sizes [2]float64
	for side, c := range []recordCodec{ours, peer} {
		packed := make([][]byte, len(records))
		for i, record := range records {
			out, encodeErr := c.encode(buffer, record)
			packed[i] = bytes.Clone(out)
			sizes[side] += float64(len(out))
			back, decodeErr := c.decode(buffer, packed[i], len(record))
			if !bytes.Equal(back, record) {
				return errors.Join(fmt.Errorf("%q does not come back", record), encodeErr, decodeErr)
			}
		}
		jobs = append(jobs, func() {
			for _, record := range records {
				_, err := c.encode(buffer, record)
				first.keep(err)
			}
		}, func() {
			for i, record := range records {
				_, err := c.decode(buffer, packed[i], len(record))
				first.keep(err)
			}
		})
	}
	times := race(jobs...)
	cells := []string{kind, fmt.Sprint(len(records)), peerName}
	for job := range 2 {
		our, their := times[job], times[job+2]
		cells = append(cells, fmt.Sprintf("%.0f / %.0f", plain/our/1e6, plain/their/1e6), fmt.Sprintf("**%.2f**", their/our))
	}
	printRow(append(cells, fmt.Sprintf("%.1f%% / %.1f%%", 100*sizes[0]/plain, 100*sizes[1]/plain))...)
	return first.err
}
