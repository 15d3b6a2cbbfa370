package main

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/prefixcode/prefixcode/bench/internal/peer"
)

// figures has one for each contender. Ratios are of the first to the second.
type figures []float64

func (f figures) list(format string) string {
	var cells []string
	for _, figure := range f {
		cells = append(cells, fmt.Sprintf(format, figure))
	}
	return strings.Join(cells, " / ")
}

func (f figures) ratio() string { return fmt.Sprintf("**%.2f**", f[0]/f[1]) }

func (f figures) excess() string { return fmt.Sprintf("%+.2f%%", 100*(f[0]/f[1]-1)) }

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
