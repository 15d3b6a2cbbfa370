package main

import "fmt"

func planeKernels() {
	for _, stride := range []int{2, 4, 8} {
		splitPlanes(stride)
		joinPlanes(stride)
	}
}

// A planeKernel takes 16 elements at a time.
type planeKernel struct {
	planes        []register
	elements, end register
	bytes         vectors // one for each plane
	shifts        vectors // of the bits that stay in their byte, and of those that cross to the other
	scratch       vectors
}

func newPlaneKernel(name string, stride int) (k planeKernel) {
	const sliceBytes = 24
	kernel(fmt.Sprintf("%s%dNEON", name, stride), 50)
	headers := sliceStart("planes", 0)
	for i := range stride {
		k.planes = append(k.planes, compute("MOVD", headers.at(sliceBytes*i)))
	}
	k.elements, k.end = byteSlice("elements", 24)
	k.shifts = vectors{broadcast(compute("MOVB", frame("stay", 48))), broadcast(compute("MOVB", frame("cross", 49)))}
	k.bytes, k.scratch = newVectors(stride), newVectors(8)
	return k
}

// rotate turns the last two planes as one number.
func (k planeKernel) rotate() {
	pair := k.bytes[len(k.bytes)-2:]
	for i, v := range pair {
		shiftLeft.emit(k.shifts[1], v, k.scratch[i])
		shiftLeft.emit(k.shifts[0], v, v)
	}
	for i, v := range pair {
		emit("VORR", k.scratch[1-i], v, v)
	}
}

// Loads and stores interleave four ways at most. At a stride of 8, that leaves planes i and i + 4 interleaved in one vector.

func splitPlanes(stride int) {
	k := newPlaneKernel("split", stride)
	loopUntil(k.elements, k.end, func() {
		if stride < 8 {
			emit(fmt.Sprintf("VLD%d.P", stride), k.elements.at(16*stride), k.bytes)
		} else {
			emit("VLD4.P", k.elements.at(64), k.scratch[:4])
			emit("VLD4.P", k.elements.at(64), k.scratch[4:])
			for i := range 4 {
				emit("VUZP1", k.scratch[i+4], k.scratch[i], k.bytes[i])
				emit("VUZP2", k.scratch[i+4], k.scratch[i], k.bytes[i+4])
			}
		}
		k.rotate()
		for i, plane := range k.planes {
			store(plane, k.bytes[i])
		}
	})
	emit("RET")
}

func joinPlanes(stride int) {
	k := newPlaneKernel("join", stride)
	loopUntil(k.elements, k.end, func() {
		for i, plane := range k.planes {
			load(plane, k.bytes[i])
		}
		k.rotate()
		if stride < 8 {
			emit(fmt.Sprintf("VST%d.P", stride), k.bytes, k.elements.at(16*stride))
			return
		}
		for i := range 4 {
			emit("VZIP1", k.bytes[i+4], k.bytes[i], k.scratch[i])
			emit("VZIP2", k.bytes[i+4], k.bytes[i], k.scratch[i+4])
		}
		emit("VST4.P", k.scratch[:4], k.elements.at(64))
		emit("VST4.P", k.scratch[4:], k.elements.at(64))
	})
	emit("RET")
}
