package huff

import "github.com/prefixcode/prefixcode/huff/internal/planes"

// maxStride is the largest element, in bytes.
const maxStride = 255

// A layout says where a chunk's elements lie and how they become planes. It opens the payload of a planes chunk.
type layout struct {
	stride   int
	phase    int   // the bytes before the first whole element
	rotation uint8 // of each element's last two bytes
}

const layoutSize = 3

func (l layout) append(dst []byte) []byte {
	return append(dst, byte(l.stride), byte(l.phase), l.rotation)
}

// parseLayout reads the layout of a chunk that decodes to size bytes.
func parseLayout(payload []byte, size int) (layout, error) {
	if len(payload) < layoutSize {
		return layout{}, errPayload
	}
	l := layout{stride: int(payload[0]), phase: int(payload[1]), rotation: payload[2]}
	if l.stride < 2 || l.phase >= l.stride || l.phase+l.stride > size || l.rotation > planes.MaxRotation {
		return layout{}, errLayout
	}
	return l, nil
}

// cut parts a chunk into its whole elements and what lies around them.
func (l layout) cut(chunk []byte) (head, elements, tail []byte) {
	end := len(chunk) - (len(chunk)-l.phase)%l.stride
	return chunk[:l.phase], chunk[l.phase:end], chunk[end:]
}

// A planeBuffer is room for the planes of one chunk.
type planeBuffer struct {
	bytes  []byte
	planes [][]byte
}

// carve returns stride planes of count bytes each.
func (b *planeBuffer) carve(stride, count int) [][]byte {
	// Planes start on cache lines, and an odd number apart, so that they do not compete for the cache's sets.
	const line = 64
	pitch := (count+line-1)&^(line-1) | line
	if len(b.bytes) < stride*pitch {
		b.bytes = make([]byte, stride*(pitch+2*line)) // the next chunk may have an element more
	}
	b.planes = b.planes[:0]
	for i := range stride {
		b.planes = append(b.planes, b.bytes[i*pitch:][:count])
	}
	return b.planes
}
