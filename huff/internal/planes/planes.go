// Package planes turns an array of elements into byte planes and back. Plane i holds byte i of every element.
//
// On the way, the last two bytes of each element, as a little-endian number, are
// rotated left. One bit turns the bf16 number s eeeeeeee mmmmmmm into the bytes
// eeeeeeee and mmmmmmms, so that the exponent has a plane to itself.
//
// Each loop has a portable form, which says what it does, and amd64 and arm64 kernels that give the same bytes.
package planes

//go:generate go run -C ../../../internal/asmgen . -kernels planes -pkg planes -out ../../huff/internal/planes/kernels_amd64.s -stubs ../../huff/internal/planes/stubs_amd64.go
//go:generate go run -C ../../../internal/asmgen ./neon -kernels planes -out ../../huff/internal/planes/kernels_arm64.s

// MaxRotation is the most bits that an element's last two bytes are rotated by.
const MaxRotation = 7

// Split fills two or more planes of one length from the elements of src.
func Split(planes [][]byte, src []byte, rotation uint8) {
	checkSizes(planes, src)
	done := splitVectors(planes, src, rotation)
	splitPortable(planes, src, rotation, done)
}

// Join undoes Split.
func Join(dst []byte, planes [][]byte, rotation uint8) {
	checkSizes(planes, dst)
	done := joinVectors(dst, planes, rotation)
	joinPortable(dst, planes, rotation, done)
}

// checkSizes stands in for the bounds checks that the kernels lack.
func checkSizes(planes [][]byte, elements []byte) {
	for _, plane := range planes {
		if len(plane)*len(planes) != len(elements) {
			panic("planes: the planes do not fit the elements")
		}
	}
}
