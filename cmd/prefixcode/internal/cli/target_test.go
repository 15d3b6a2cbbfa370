//go:build unix

package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	for _, err := range errs {
		if err != nil {
			t.Fatal(err)
		}
	}
}

func isLink(name string) bool {
	_, err := os.Readlink(name)
	return err == nil
}

func TestOutputThroughADescriptor(t *testing.T) {
	inFolder(t)
	for _, mode := range []int{os.O_APPEND, 0} {
		log, err := os.OpenFile("log", os.O_WRONLY|os.O_CREATE|os.O_TRUNC|mode, 0o666)
		must(t, err, os.Symlink(fmt.Sprint("/dev/fd/", log.Fd()), "near"), os.Symlink("near", "far"))
		fmt.Fprint(log, "before\n")
		mustRun(t, "1 1", "build --output lengths -o near")
		mustRun(t, mustRun(t, "data\n", "compress"), "decompress -o far")
		fmt.Fprint(log, "after\n")
		if got := readFile(t, "log"); got != "before\n1\n1\ndata\nafter\n" || !isLink("near") || !isLink("far") {
			t.Errorf("got %q", got)
		}
		must(t, log.Close(), os.Remove("near"), os.Remove("far"))
	}
}

func TestOutputThroughLinks(t *testing.T) {
	inFolder(t)
	must(t, os.MkdirAll("a/b", 0o777), os.Symlink("a/b", "deep"), os.Symlink("deep/../new", "link"),
		os.Symlink("loop", "loop"), os.Symlink("no/folder", "lost"), os.Symlink("/dev/fd/99999", "closed"))
	for _, weights := range []string{"1 1", "1 1 1 1"} { // dangling, and then not
		mustRun(t, weights, "build --output lengths -o link")
		if got := readFile(t, "a/new"); len(got) != len(weights)+1 || !isLink("link") {
			t.Errorf("got %q", got)
		}
	}
	for _, name := range []string{"loop", "lost", "closed"} {
		if r := run(t, "1 1", "build -o "+name); r.status != 1 || !strings.Contains(r.stderr, "cannot write "+name) || !isLink(name) {
			t.Errorf("%s: %+v", name, r)
		}
	}
}

func TestLinkAtADerivedNameIsReplaced(t *testing.T) {
	for args, name := range map[string]string{"compress a": "a.pfc", "decompress b.pfc": "b"} {
		for _, behind := range []string{"victim", "missing", "a", "."} {
			inFolder(t, "a", "data", "b.pfc", mustRun(t, "data", "compress"), "victim", "kept")
			must(t, os.Symlink(behind, name))
			if r := run(t, "", args); r.status != 1 || !strings.Contains(r.stderr, "-f") || !isLink(name) {
				t.Errorf("%s, link to %s: %+v", args, behind, r)
			}
			mustRun(t, "", args+" -f")
			if isLink(name) || readFile(t, "victim") != "kept" || readFile(t, "a") != "data" {
				t.Errorf("%s -f follows a link to %s", args, behind)
			}
		}
	}
}

func TestOwnerIsKept(t *testing.T) {
	inFolder(t, "a", "data", "old", "")
	if os.Chown("a", 123, 456) != nil {
		t.Skip("cannot give files away")
	}
	must(t, os.Chown("old", 123, 456), os.Chmod("a", 0o640), os.Chmod("old", 0o640))
	for _, c := range [][2]string{{"compress a", "a.pfc"}, {"decompress -f a.pfc", "a"}, {"count a -o old", "old"}} {
		mustRun(t, "", c[0])
		info, err := os.Stat(c[1])
		must(t, err)
		if stat := info.Sys().(*syscall.Stat_t); stat.Uid != 123 || stat.Gid != 456 || info.Mode() != 0o640 {
			t.Errorf("%s: %d:%d %v", c[0], stat.Uid, stat.Gid, info.Mode())
		}
	}
}

// The device is named by a descriptor, so that a fault here cannot replace it.
func TestFullDiskIsReported(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("no /dev/full")
	}
	defer full.Close()
	for _, args := range []string{"compress", "count", "build --count bytes --output csv"} {
		if r := run(t, prose, fmt.Sprint(args, " -o /dev/fd/", full.Fd())); r.status != 1 || !strings.Contains(r.stderr, "no space") {
			t.Errorf("%s: %+v", args, r)
		}
	}
}

func TestNamedPipeIsWrittenInPlace(t *testing.T) {
	inFolder(t)
	must(t, unix.Mkfifo("pipe", 0o666))
	pipe, err := os.OpenFile("pipe", os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	defer pipe.Close()
	mustRun(t, "1 1", "build --output lengths -o pipe")
	if got, err := io.ReadAll(pipe); err != nil || string(got) != "1\n1\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestStreamDoesNotReadItsOwnOutput(t *testing.T) {
	inFolder(t, "data", "abba", "other", "ab", "code", "symbol,codeword\na,0\nb,1\n")
	stdin, err := os.Open("data")
	must(t, err)
	defer stdin.Close()
	stdout, err := os.OpenFile("data", os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	defer stdout.Close()
	for _, args := range []string{"compress -c data", "compress", "decompress -c data", "encode --code code data", "decode --code code --raw bytes"} {
		var stderr strings.Builder
		status := Run(t.Context(), strings.Fields(args), stdin, stdout, &stderr)
		if status != 1 || !strings.Contains(stderr.String(), "is the output too") || readFile(t, "data") != "abba" {
			t.Fatalf("%s: status %d, %s", args, status, &stderr)
		}
	}
	if status := Run(t.Context(), []string{"compress", "-c", "other"}, stdin, stdout, io.Discard); status != 0 {
		t.Errorf("another input: status %d", status)
	}
}
