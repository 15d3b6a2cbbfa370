package encoded

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"strings"
)

// The text form is three lines: a header, the codewords, and the size and checksum of the data.
const textMagic = "prefixcode text "

func trailer(size int64, checksum uint32) string {
	return fmt.Sprintf("%d bytes, crc32c %08x", size, checksum)
}

func (k *Key) encodeText(w *bufio.Writer, t *tokenizer) error {
	fmt.Fprintf(w, "%s%d %x\n", textMagic, formatVersion, k.fingerprint(t.tokens))
	text := k.coder.NewTextWriter(w, k.alphabet)
	for {
		symbols, err := t.next()
		if err == nil {
			err = text.Write(symbols...)
		}
		if err != nil {
			return err
		}
		if len(symbols) == 0 {
			break
		}
	}
	if err := text.Flush(); err != nil {
		return err
	}
	_, err := fmt.Fprintf(w, "\n%s\n", trailer(t.offset, t.checksum))
	return err
}

// A lineReader reads up to the end of the line.
type lineReader struct{ src *bufio.Reader }

func (r lineReader) Read(p []byte) (int, error) {
	if _, err := r.src.Peek(1); err != nil {
		return 0, err
	}
	line, _ := r.src.Peek(min(len(p), r.src.Buffered()))
	end := bytes.IndexAny(line, "\r\n")
	if end == 0 {
		return 0, io.EOF
	}
	if end > 0 {
		line = line[:end]
	}
	return r.src.Read(p[:len(line)])
}

func (k *Key) readTextHeader(src *bufio.Reader) (*Key, []string, error) {
	line, _ := src.ReadSlice('\n') // a line that is cut or too long fails below
	var version int
	var digits string
	if _, err := fmt.Sscanf(string(line), textMagic+"%d %s", &version, &digits); err != nil {
		return nil, nil, errors.New("its first line is damaged")
	}
	id, err := hex.DecodeString(digits)
	switch {
	case version != formatVersion:
		return nil, nil, errVersion(version)
	case err != nil || len(id) != len(fingerprint{}) || !k.WritesText():
		return nil, nil, errOtherCode
	}
	return k.readingFor(fingerprint(id))
}

func (k *Key) decodeText(w *bufio.Writer, src *bufio.Reader) error {
	k, tokens, err := k.readTextHeader(src)
	if err != nil {
		return err
	}
	var size int64
	var checksum uint32
	out := io.MultiWriter(w, checksummer{&checksum})
	text := k.coder.NewTextReader(lineReader{src}, k.alphabet)
	symbols := make([]int, 1024)
	for data := []byte(nil); ; data = data[:0] {
		n, readErr := text.Read(symbols)
		for _, symbol := range symbols[:n] {
			data = append(data, tokens[symbol]...)
		}
		if _, err := out.Write(data); err != nil {
			return err
		}
		size += int64(len(data))
		if readErr == io.EOF { //nolint:errorlint // an error that wraps it is a failure
			break
		}
		if readErr != nil {
			return fmt.Errorf("it is cut short or damaged, in line 2: %w", readErr)
		}
	}
	rest, err := io.ReadAll(io.LimitReader(src, 256))
	if err != nil {
		return err
	}
	if strings.TrimSpace(string(rest)) != trailer(size, checksum) {
		return errors.New("it is cut short or damaged: the data does not match line 3")
	}
	return expectEnd(src)
}
