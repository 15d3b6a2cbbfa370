package main

import (
	"bytes"
	"errors"
	"fmt"
)

// benchRecords codes short strings one by one under a shared code, which was built from other strings.
func benchRecords() error {
	text, err := corpusText()
	if err != nil {
		return err
	}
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
		ours, peer, err = hpackCodecs()
		if err != nil {
			return err
		}
		if err := recordRow(kind.name, "hpack", unseen, ours, peer); err != nil {
			return err
		}
	}
	return nil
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
	encode := figures{plain / times[0] / 1e6, plain / times[2] / 1e6}
	decode := figures{plain / times[1] / 1e6, plain / times[3] / 1e6}
	printRow(kind, fmt.Sprint(len(records)), peerName, encode.list("%.0f"), encode.ratio(), decode.list("%.0f"), decode.ratio(),
		figures{100 * sizes[0] / plain, 100 * sizes[1] / plain}.list("%.1f%%"))
	return first.err
}
