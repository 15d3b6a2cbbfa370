package main

import (
	"bytes"
	"fmt"

	"github.com/prefixcode/prefixcode/bench/internal/peer"
)

// codecResults are speeds in MB/s, and sizes in percent.
type codecResults struct{ encode, decode, size figures }

// raceCodecs checks that each codec gives the data back, and then times them all.
func raceCodecs(data []byte, codecs ...peer.Codec) (results codecResults, err error) {
	var first firstError
	var runs []func()
	for i, codec := range codecs {
		out := make([]byte, len(data))
		size, err := codec.Encode()
		if err == nil {
			err = codec.Decode(out)
		}
		if err != nil {
			return results, err
		}
		if !bytes.Equal(out, data) {
			return results, fmt.Errorf("contender %d does not give the data back", i)
		}
		results.size = append(results.size, 100*float64(size)/float64(len(data)))
		encode := func() {
			_, err := codec.Encode()
			first.keep(err)
		}
		runs = append(runs, encode, func() { first.keep(codec.Decode(out)) })
	}
	times, megabytes := race(runs...), float64(len(data))/1e6
	for i := range codecs {
		results.encode = append(results.encode, megabytes/times[2*i])
		results.decode = append(results.decode, megabytes/times[2*i+1])
	}
	return results, first.err
}
