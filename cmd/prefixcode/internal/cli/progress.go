package cli

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
)

const (
	progressDelay = 400 * time.Millisecond // keeps short work from flashing a bar
	progressTick  = 100 * time.Millisecond
	eraseLine     = "\r\x1b[K"
)

// A progress is how far the reading of one file, or of several, has come.
type progress struct {
	size int64 // −1 if unknown
	done atomic.Int64
}

// A meter counts the bytes read from a source.
type meter struct {
	source   io.Reader
	size     int64 // −1 if unknown
	progress *progress
}

// Size lets a reader of whole files make room at once.
func (m *meter) Size() int64 { return m.size }

func (m *meter) Read(buffer []byte) (int, error) {
	n, err := m.source.Read(buffer)
	m.progress.done.Add(int64(n))
	return n, err
}

// readingAll shows one bar for several files, each of which may be too short for its own, until stop is called.
func (c *console) readingAll(paths []string) (stop func()) {
	if len(paths) < 2 || !isTerminal(c.stderr) || slices.Contains(paths, "-") && c.readsKeyboard() {
		return func() {}
	}
	c.batch = &progress{size: totalSize(paths)}
	stopBar := c.working(fmt.Sprintf("%d files", len(paths)), c.batch)
	return func() {
		stopBar()
		c.batch = nil
	}
}

func (c *console) readsKeyboard() bool {
	file, isFile := c.stdin.(*os.File)
	return isFile && isTerminal(file)
}

// totalSize returns the bytes that the files hold, or −1 if one is a stream.
func totalSize(paths []string) (total int64) {
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case path == "-":
			return -1
		case err != nil || info.IsDir(): // reported when its turn comes
		case !info.Mode().IsRegular():
			return -1
		default:
			total += info.Size()
		}
	}
	return total
}

// working shows on a terminal that long work is under way, until stop is called. The progress may be nil.
func (c *console) working(label string, p *progress) (stop func()) {
	if !isTerminal(c.stderr) || c.streamsToTerminal {
		return func() {}
	}
	stopping, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		start := time.Now()
		g := newGauge(label, p)
		for wait := progressDelay; ; wait = progressTick {
			select {
			case <-stopping:
				return
			case <-time.After(wait):
			}
			c.screen.Lock()
			c.barShown = true
			_, _ = io.WriteString(c.stderr, eraseLine+g.line(time.Since(start))) // no reason to stop
			c.screen.Unlock()
		}
	}()
	return func() {
		close(stopping)
		<-stopped
		c.printLine("")
	}
}

// A gauge draws a bar while bytes of a known total are read, and otherwise a spinner.
type gauge struct {
	label        string
	progress     *progress // may be nil
	bar, spinner *progressbar.ProgressBar
}

func newGauge(label string, p *progress) gauge {
	const mostRunes = 18 // which fit 80 columns, also in wide characters
	if runes := []rune(label); len(runes) > mostRunes {
		label = "…" + string(runes[len(runes)-mostRunes+1:])
	}
	newBar := func(steps int) *progressbar.ProgressBar {
		return progressbar.NewOptions(steps, progressbar.OptionSetWriter(io.Discard), progressbar.OptionSetWidth(20),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionSetRenderBlankState(true))
	}
	return gauge{label: label, progress: p, bar: newBar(100), spinner: newBar(-1)}
}

// line works out the rate itself, as a bar's own clock misses the time before it is first shown.
func (g gauge) line(elapsed time.Duration) string {
	drawn, rate := g.spinner, ""
	_ = g.spinner.Add(1) // drawing to nowhere cannot fail
	if p := g.progress; p != nil {
		done := p.done.Load()
		if done != p.size {
			rate = byteCount(float64(done)/elapsed.Seconds()) + "/s"
		}
		if done < p.size {
			drawn = g.bar
			_ = g.bar.Set64(100 * done / p.size)
		}
	}
	return strings.TrimSpace(g.label + " " + strings.TrimSpace(drawn.String()) + " " + rate)
}

func byteCount(bytes float64) string {
	if bytes < 1e6 {
		return fmt.Sprintf("%.1f kB", bytes/1e3)
	}
	if bytes < 1e9 {
		return fmt.Sprintf("%.1f MB", bytes/1e6)
	}
	return fmt.Sprintf("%.1f GB", bytes/1e9)
}

// printLine writes to standard error, in place of any bar.
func (c *console) printLine(line string) {
	c.screen.Lock()
	defer c.screen.Unlock()
	if c.barShown {
		line = eraseLine + line
		c.barShown = false
	}
	_, _ = io.WriteString(c.stderr, line) // there is nowhere left to report a failure
}
