package huff

import "github.com/prefixcode/prefixcode/huff/internal/planes"

// decodePlanes fills out from the payload of a planes chunk.
func (d *Decoder) decodePlanes(out, payload []byte) error {
	l, err := parseLayout(payload, len(out))
	if err != nil {
		return err
	}
	head, elements, tail := l.cut(out)
	rest := payload[layoutSize:]
	if len(rest) < len(head)+len(tail) {
		return errPayload
	}
	rest = rest[copy(head, rest):]
	rest = rest[copy(tail, rest):]

	parts := d.buffer.carve(l.stride, len(elements)/l.stride)
	defer clear(parts) // they may point into the caller's block
	defer d.coder.Warm(nil)
	for i := range parts {
		d.coder.Warm(elements)
		parts[i], rest, err = d.decodePlane(parts[i], rest)
		if err != nil {
			return err
		}
	}
	if len(rest) > 0 {
		return errPayload
	}
	planes.Join(elements, parts, l.rotation)
	return nil
}

// decodePlane reads the chunk that src starts with. A stored plane stays where it is, and any other fills room.
func (d *Decoder) decodePlane(room, src []byte) (plane, rest []byte, err error) {
	h, n, err := parseHeader(src)
	if err != nil || h.more || h.kind == planesChunk || h.checkData() != nil || h.size != len(room) || h.payload > len(src)-n {
		return nil, nil, errPlane
	}
	payload, rest := src[n:n+h.payload], src[n+h.payload:]
	if h.kind == storedChunk {
		return payload, rest, nil
	}
	plane, err = d.appendChunk(room[:0], h, payload)
	return plane, rest, err
}
