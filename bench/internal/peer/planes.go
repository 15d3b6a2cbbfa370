package peer

// #include <zstd.h>
// #include "peer.h"
import "C"

import (
	"errors"
	"unsafe"
)

// PlanesCodec is ZipNN's method over zstd's Huffman coder, for whole elements of 2 or 4 bytes.
// It is told what huff has to find out, and its size leaves out all framing.
func PlanesCodec(data []byte, stride int, rotate bool) Codec {
	packed := make([]byte, len(data))
	stored := make([]C.uint32_t, stride*(1+len(data)/C.peer_planes_chunk))
	var rotation C.int
	if rotate {
		rotation = 1
	}
	return Codec{
		Encode: func() (int, error) {
			if C.peer_planes_encode((*C.uint8_t)(&packed[0]), &stored[0], (*C.uint8_t)(&data[0]), C.size_t(len(data)), C.int(stride), rotation) != 0 {
				return 0, errors.New("zstd failed to encode")
			}
			return total(stored), nil
		},
		Decode: func(dst []byte) error {
			if C.peer_planes_decode((*C.uint8_t)(&dst[0]), (*C.uint8_t)(&packed[0]), &stored[0], C.size_t(len(data)), C.int(stride), rotation) != 0 {
				return errors.New("zstd failed to decode")
			}
			return nil
		},
	}
}

// These keep zstd's tables and buffers between calls, as our Encoder and Decoder keep theirs.
var compressor, decompressor = C.ZSTD_createCCtx(), C.ZSTD_createDCtx()

// ZstdLevelCodec is the whole of zstd, at a level.
func ZstdLevelCodec(data []byte, level int) Codec {
	packed := make([]byte, C.ZSTD_compressBound(C.size_t(len(data))))
	var size C.size_t
	check := func(result C.size_t) error {
		if C.ZSTD_isError(result) != 0 {
			return errors.New(C.GoString(C.ZSTD_getErrorName(result)))
		}
		return nil
	}
	return Codec{
		Encode: func() (int, error) {
			size = C.ZSTD_compressCCtx(compressor, unsafe.Pointer(&packed[0]), C.size_t(len(packed)), unsafe.Pointer(&data[0]), C.size_t(len(data)), C.int(level))
			return int(size), check(size)
		},
		Decode: func(dst []byte) error {
			return check(C.ZSTD_decompressDCtx(decompressor, unsafe.Pointer(&dst[0]), C.size_t(len(dst)), unsafe.Pointer(&packed[0]), size))
		},
	}
}
