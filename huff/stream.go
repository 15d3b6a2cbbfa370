package huff

import (
	"encoding/binary"
	"hash/crc32"
)

// A stream is the magic number and version, then frames: each a chunk and its
// checksum. The last is an end chunk. docs/formats.md specifies it.
const (
	magic         = "\x89PFC"
	formatVersion = 1
	checksumSize  = 4
	summarySize   = 8 + 4 // the end chunk's payload

	jobBytes   = 256 << 10 // that one goroutine takes at a time
	maxWorkers = 16
	maxJobs    = 32 // which keeps the buffers under 40 MB
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// frameChecksum starts from the frame's number, so that frames cannot change places.
func frameChecksum(number uint32, chunk []byte) uint32 {
	return crc32.Update(number, castagnoli, chunk)
}

// A summary is what the end chunk says of the frames before it.
type summary struct {
	size      uint64
	checksums uint32 // the checksum of theirs
}

func (s *summary) add(size int, checksum []byte) {
	s.size += uint64(size)
	s.checksums = crc32.Update(s.checksums, castagnoli, checksum)
}

func (s summary) append(dst []byte) []byte {
	dst = binary.LittleEndian.AppendUint64(dst, s.size)
	return binary.LittleEndian.AppendUint32(dst, s.checksums)
}
