//go:build gc && !purego

package planes

import "golang.org/x/sys/cpu"

// vectorSize is how many elements a kernel takes at a time.
const vectorSize = 32

// splitVectors splits as many of the first elements as a kernel can, and returns their number.
func splitVectors(planes [][]byte, src []byte, rotation uint8) int {
	count := len(planes[0]) &^ (vectorSize - 1)
	switch stride := len(planes); {
	case !cpu.X86.HasAVX2:
		return 0
	case stride == 2:
		split2AVX2(planes, src[:2*count], uint64(rotation))
	case stride == 4:
		split4AVX2(planes, src[:4*count], uint64(rotation))
	case stride == 8:
		split8AVX2(planes, src[:8*count], uint64(rotation))
	default:
		return 0
	}
	return count
}

// joinVectors joins as many of the first elements as a kernel can, and returns their number.
func joinVectors(dst []byte, planes [][]byte, rotation uint8) int {
	count := len(planes[0]) &^ (vectorSize - 1)
	switch stride := len(planes); {
	case !cpu.X86.HasAVX2:
		return 0
	case stride == 2:
		join2AVX2(planes, dst[:2*count], uint64(8-rotation))
	case stride == 4:
		join4AVX2(planes, dst[:4*count], uint64(8-rotation))
	case stride == 8:
		join8AVX2(planes, dst[:8*count], uint64(8-rotation))
	default:
		return 0
	}
	return count
}
