package cli

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

// A target is what the name of a destination leads to.
type target struct {
	path     string
	existing fs.FileInfo // nil if nothing is there, or nothing of it is to be kept
	inPlace  bool        // a descriptor, device or pipe, which is written to and never replaced
	own      int         // the descriptor, if it is one of this process, or else −1
}

// descriptorName matches a descriptor on macOS and the BSDs, or on Linux with its process.
var descriptorName = regexp.MustCompile(`^(?:/dev|(/proc/\d+)(?:/task/\d+)?)/fd/(\d+)$`)

// target follows the links of a name that the user gave, also to a file that is yet to be made.
// It takes one link at a time, as a descriptor looks like one more link to the file behind it.
func (d destination) target() (target, error) {
	if d.derived {
		return target{path: d.path, own: -1}, nil
	}
	existing, err := os.Stat(d.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) { // a loop, or a link that the system will not follow
		return target{}, err
	}
	t := target{path: d.path, existing: existing, own: -1}
	t.inPlace = existing != nil && !existing.Mode().IsRegular()
	const mostLinks = 255
	for range mostLinks {
		folder, name := filepath.Split(t.path)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil && t.inPlace { // such as a named pipe on Windows
			return t, nil
		}
		if err != nil {
			return target{}, err
		}
		path := filepath.Join(folder, name)
		if own, isDescriptor := descriptorAt(path); isDescriptor {
			return target{path: path, existing: existing, inPlace: true, own: own}, nil
		}
		link, err := os.Readlink(path)
		if err != nil {
			return t, nil //nolint:nilerr // what is no link ends the walk
		}
		t.path = link
		if !filepath.IsAbs(link) {
			t.path = folder + string(filepath.Separator) + link // Join would drop a link that stands before ".."
		}
	}
	return target{}, errors.New("too many links")
}

// descriptorAt reports whether a path names a descriptor, and gives its number, or −1 for another process's.
func descriptorAt(path string) (own int, isDescriptor bool) {
	absolute, _ := filepath.Abs(path)
	match := descriptorName.FindStringSubmatch(absolute)
	if match == nil {
		return -1, false
	}
	self, _ := filepath.EvalSymlinks("/proc/self")
	number, err := strconv.ParseInt(match[2], 10, 32)
	if err != nil || match[1] != "" && match[1] != self {
		return -1, true
	}
	return int(number), true
}

// open opens a target that is written in place.
func (t target) open() (*os.File, error) {
	switch {
	case t.own >= 0:
		return duplicate(t.own, t.path) // opening it anew would not share its offset
	case t.existing != nil && t.existing.Mode().IsRegular():
		return os.OpenFile(t.path, os.O_WRONLY|os.O_APPEND, 0)
	}
	return os.OpenFile(t.path, os.O_WRONLY, 0)
}

// wouldReplace reports whether writing would take the place of something.
func (d destination) wouldReplace() bool {
	if d.isStdout() {
		return false
	}
	if d.derived {
		_, err := os.Lstat(d.path)
		return err == nil
	}
	t, err := d.target()
	return err == nil && t.existing != nil && !t.inPlace
}
