package cli

import (
	"io"
	"regexp"
	"strings"
	"testing"
	"time"
)

func TestProgressOverSeveralFiles(t *testing.T) {
	inFolder(t, "a", strings.Repeat("a", 1000), "b", strings.Repeat("b", 3000))
	c := &console{batch: &progress{size: totalSize([]string{"a", "b", "missing"})}}
	g := newGauge("3 files", c.batch)
	for _, step := range [][2]string{{"a", `^3 files 25% \|█{5} {15}\| 2.0 kB/s$`}, {"b", `^3 files \S$`}} {
		err := c.read(step[0], func(_ string, r io.Reader) error {
			_, err := io.Copy(io.Discard, r)
			return err
		})
		if line := g.line(time.Second / 2); err != nil || !regexp.MustCompile(step[1]).MatchString(line) {
			t.Errorf("after %s: %q, %v", step[0], line, err)
		}
	}
}
