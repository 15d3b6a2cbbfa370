package huff

import (
	"errors"
	"fmt"
)

// The causes of an [Error], to be matched with [errors.Is]. Data that ends too
// soon gives [io.ErrUnexpectedEOF].
var (
	// ErrHeader means that the data is not a stream of this package.
	ErrHeader = errors.New("not a prefixcode stream")
	// ErrCorrupt means that the data is damaged.
	ErrCorrupt = errors.New("damaged data")
	// ErrUnsupported means that the data needs a later version of this package.
	ErrUnsupported = errors.New("written by a later version")
	// ErrTooLarge means that the data decodes to more than [MaxSize] allows, or a block to more than an int can count.
	ErrTooLarge = errors.New("decoded data too large")
)

var (
	errChunkSize = corrupt("a chunk is larger than 128 KiB")
	errPayload   = corrupt("a chunk's payload does not fit its size")
	errTable     = corrupt("a code table is not valid")
	errLayout    = corrupt("a chunk's stride, phase or rotation is not valid")
	errPlane     = corrupt("a plane does not fit its chunk")
	errTrailing  = corrupt("there are bytes after the end")
	errChecksum  = corrupt("a checksum does not match")
)

func corrupt(reason string) error { return fmt.Errorf("%w: %s", ErrCorrupt, reason) }

func tooLarge(limit int64) error { return fmt.Errorf("%w: the limit is %d bytes", ErrTooLarge, limit) }

// An Error says what is wrong with compressed data, and where.
type Error struct {
	Err    error
	Offset int64 // of the chunk or header at fault
}

func (e *Error) Error() string { return fmt.Sprintf("%v (at byte %d)", e.Err, e.Offset) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }
