//go:build gc && !purego

package planes

// vectorSize is how many elements a kernel takes at a time.
const vectorSize = 16

// splitVectors splits as many of the first elements as a kernel can, and returns their number.
func splitVectors(planes [][]byte, src []byte, rotation uint8) int {
	count := len(planes[0]) &^ (vectorSize - 1)
	stay, cross := int8(rotation), int8(rotation)-8
	switch len(planes) {
	case 2:
		split2NEON(planes, src[:2*count], stay, cross)
	case 4:
		split4NEON(planes, src[:4*count], stay, cross)
	case 8:
		split8NEON(planes, src[:8*count], stay, cross)
	default:
		return 0
	}
	return count
}

// joinVectors joins as many of the first elements as a kernel can, and returns their number.
func joinVectors(dst []byte, planes [][]byte, rotation uint8) int {
	count := len(planes[0]) &^ (vectorSize - 1)
	stay, cross := -int8(rotation), 8-int8(rotation)
	switch len(planes) {
	case 2:
		join2NEON(planes, dst[:2*count], stay, cross)
	case 4:
		join4NEON(planes, dst[:4*count], stay, cross)
	case 8:
		join8NEON(planes, dst[:8*count], stay, cross)
	default:
		return 0
	}
	return count
}

// The kernels rotate by two shifts to the left: of the bits that stay in their byte, and of those that cross to the other.

//go:noescape
func split2NEON(planes [][]byte, elements []byte, stay, cross int8)

//go:noescape
func join2NEON(planes [][]byte, elements []byte, stay, cross int8)

//go:noescape
func split4NEON(planes [][]byte, elements []byte, stay, cross int8)

//go:noescape
func join4NEON(planes [][]byte, elements []byte, stay, cross int8)

//go:noescape
func split8NEON(planes [][]byte, elements []byte, stay, cross int8)

//go:noescape
func join8NEON(planes [][]byte, elements []byte, stay, cross int8)
