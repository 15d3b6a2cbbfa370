package cli

import (
	"io"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
)

const (
	progressDelay = 400 * time.Millisecond // keeps short work from flashing a bar
	progressTick  = 100 * time.Millisecond
	eraseLine     = "\r\x1b[K"
)

// A meter counts the bytes read from a source.
type meter struct {
	source io.Reader
	size   int64 // −1 if unknown
	done   atomic.Int64
	ended  atomic.Bool
}

// Size lets a reader of whole files make room at once.
func (m *meter) Size() int64 { return m.size }

func (m *meter) Read(buffer []byte) (int, error) {
	n, err := m.source.Read(buffer)
	m.done.Add(int64(n))
	m.ended.Store(err != nil)
	return n, err
}

// working shows on a terminal that long work is under way, until stop is called:
// a bar while a meter of that size runs, and otherwise a spinner. The size is −1 if unknown.
func (c *console) working(label string, m *meter, size int64) (stop func()) {
	if !isTerminal(c.stderr) || c.streamsToTerminal {
		return func() {}
	}
	newBar := func(size int64, bytes bool) *progressbar.ProgressBar {
		return progressbar.NewOptions64(size, progressbar.OptionSetWriter(c.stderr), progressbar.OptionSetDescription(label),
			progressbar.OptionShowBytes(bytes), progressbar.OptionSetWidth(20), progressbar.OptionSetSpinnerChangeInterval(0),
			progressbar.OptionUseANSICodes(true), progressbar.OptionClearOnFinish())
	}
	stopping, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		bar, spinner := newBar(size, true), newBar(-1, false)
		for wait := progressDelay; ; wait = progressTick {
			select {
			case <-stopping:
				return
			case <-time.After(wait):
			}
			c.screen.Lock()
			// A bar that cannot be drawn is no reason to stop.
			if c.barShown = true; m != nil && !m.ended.Load() {
				_ = bar.Set64(m.done.Load())
			} else {
				_ = spinner.Add(1)
			}
			c.screen.Unlock()
		}
	}()
	return func() {
		close(stopping)
		<-stopped
		c.printLine("")
	}
}

// printLine writes to standard error, in place of any bar.
func (c *console) printLine(line string) {
	c.screen.Lock()
	defer c.screen.Unlock()
	if c.barShown {
		line, c.barShown = eraseLine+line, false
	}
	_, _ = io.WriteString(c.stderr, line) // there is nowhere left to report a failure
}
