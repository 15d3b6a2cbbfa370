package planes

import (
	"encoding/binary"
	"math/bits"
)

// splitPortable starts at the given element.
func splitPortable(planes [][]byte, src []byte, rotation uint8, from int) {
	stride := len(planes)
	for p, plane := range planes[:stride-2] {
		for i := from; i < len(plane); i++ {
			plane[i] = src[i*stride+p]
		}
	}
	low := planes[stride-2]
	high := planes[stride-1][:len(low)]
	for i := from; i < len(low); i++ {
		end := (i + 1) * stride
		pair := bits.RotateLeft16(binary.LittleEndian.Uint16(src[end-2:end]), int(rotation))
		low[i], high[i] = byte(pair), byte(pair>>8)
	}
}

// joinPortable starts at the given element.
func joinPortable(dst []byte, planes [][]byte, rotation uint8, from int) {
	stride := len(planes)
	for p, plane := range planes[:stride-2] {
		for i := from; i < len(plane); i++ {
			dst[i*stride+p] = plane[i]
		}
	}
	low := planes[stride-2]
	high := planes[stride-1][:len(low)]
	for i := from; i < len(low); i++ {
		end := (i + 1) * stride
		pair := uint16(low[i]) | uint16(high[i])<<8
		binary.LittleEndian.PutUint16(dst[end-2:end], bits.RotateLeft16(pair, -int(rotation)))
	}
}
