package peer

// #include "peer.h"
import "C"

import (
	"errors"
	"slices"

	"github.com/klauspost/compress/huff0"
)

// A Codec compresses one piece of data, in blocks of one size, into a buffer of its own.
type Codec struct {
	Encode func() (size int, err error)
	Decode func(dst []byte) error
}

// ZstdCodec is zstd's four-stream Huffman coder, with its assembly on.
func ZstdCodec(data []byte, blockSize int) Codec {
	packed, stored := make([]byte, len(data)), make([]C.uint32_t, len(data)/blockSize)
	return Codec{
		Encode: func() (int, error) {
			if C.peer_zstd_encode((*C.uint8_t)(&packed[0]), &stored[0], (*C.uint8_t)(&data[0]), C.int(len(stored)), C.size_t(blockSize)) != 0 {
				return 0, errors.New("zstd failed to encode")
			}
			return total(stored), nil
		},
		Decode: func(dst []byte) error {
			if C.peer_zstd_decode((*C.uint8_t)(&dst[0]), (*C.uint8_t)(&packed[0]), &stored[0], C.int(len(stored)), C.size_t(blockSize)) != 0 {
				return errors.New("zstd failed to decode")
			}
			return nil
		},
	}
}

func total(sizes []C.uint32_t) (sum int) {
	for _, size := range sizes {
		sum += int(size)
	}
	return sum
}

// Huff0Codec is klauspost/compress's four-stream coder.
func Huff0Codec(data []byte, blockSize int) Codec {
	blocks := make([][]byte, len(data)/blockSize)
	encoder, decoder := &huff0.Scratch{Reuse: huff0.ReusePolicyNone}, new(huff0.Scratch)
	return Codec{
		Encode: func() (size int, err error) {
			for i := range blocks {
				src := data[i*blockSize:][:blockSize]
				encoder.Out = blocks[i][:0]
				out, _, err := huff0.Compress4X(src, encoder)
				switch {
				case errors.Is(err, huff0.ErrUseRLE):
					out = slices.Replace(blocks[i], 0, len(blocks[i]), src[0])
				case errors.Is(err, huff0.ErrIncompressible):
					out = slices.Replace(blocks[i], 0, len(blocks[i]), src...)
				case err != nil:
					return 0, err
				}
				blocks[i] = out
				size += len(out)
			}
			return size, nil
		},
		Decode: func(dst []byte) error {
			for i, block := range blocks {
				out := dst[i*blockSize : (i+1)*blockSize : (i+1)*blockSize]
				if len(block) == 1 || len(block) == blockSize {
					for filled := copy(out, block); filled < len(out); {
						filled += copy(out[filled:], out[:filled])
					}
					continue
				}
				_, rest, err := huff0.ReadTable(block, decoder)
				if err == nil {
					_, err = decoder.Decoder().Decompress4X(out[:0], rest)
				}
				if err != nil {
					return err
				}
			}
			return nil
		},
	}
}
