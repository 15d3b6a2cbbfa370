package cli

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

type svgPicture struct {
	Width  int      `xml:"width,attr"`
	Height int      `xml:"height,attr"`
	Texts  []string `xml:"text"`
}

func drawSVG(t *testing.T, table, flags string) (p svgPicture) {
	t.Helper()
	if err := xml.Unmarshal([]byte(mustRun(t, table, "build --output svg "+flags)), &p); err != nil {
		t.Fatalf("%s: %v", flags, err)
	}
	return p
}

func TestPicturesHaveEveryLabel(t *testing.T) {
	const table = "a 0.3\n<b>& 0.2\nשלום 0.1\n"
	const want = "weight codeword 0 a 0.3 0 1 0 <b>& 0.2 10 1 שלום 0.1 11 0.3 0.6"
	if got := strings.Join(drawSVG(t, table, "").Texts, " "); got != want {
		t.Errorf("got %s", got)
	}
	dot := mustRun(t, table, "build --output dot")
	for _, label := range []string{`"0.6"`, `"0.3"`, `"<b>&amp;\nweight 0.2\n10"`, `" 1"`} {
		if !strings.Contains(dot, "label="+label) {
			t.Errorf("no %s in %s", label, dot)
		}
	}
	if got := drawSVG(t, "a 18446744073709551615\nb 1\n", "").Texts; !slices.Contains(got, "18446744073709551616") {
		t.Errorf("the sum overflows: %q", got)
	}
}

func TestPictureFollowsAFormatsOrder(t *testing.T) {
	got := strings.Join(drawSVG(t, "symbol weight\n9 1\n7 1\n8 2\n", "--for brotli").Texts, " ")
	if !strings.Contains(got, "0 7 1 10 1 9 1 11") {
		t.Errorf("got %s", got)
	}
}

func TestPictureOfAwkwardCodesIsXML(t *testing.T) {
	for _, flags := range []string{"", "--alphabet <&\x1b", "--radix 1000", "--min-len 70", "--for jpeg"} {
		drawSVG(t, testtool.AwkwardTable, flags)
	}
	drawSVG(t, "", "--count bytes")
	drawSVG(t, "a", "--count bytes")
}

func TestLargePictureIsFolded(t *testing.T) {
	var zipf, steep strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&zipf, "s%d %d\n", i, 1_000_000/(i+1))
	}
	for i := range 60 {
		fmt.Fprintf(&steep, "s%d %d\n", i, uint64(1)<<(60-i))
	}
	for _, c := range [][2]string{{zipf.String(), ""}, {zipf.String(), "--radix 1000"}, {zipf.String(), "--min-len 5000"}, {steep.String(), ""}} {
		p := drawSVG(t, c[0], c[1])
		symbols := 0
		for _, text := range p.Texts {
			var folded int
			if _, err := fmt.Sscanf(text, "%d symbols", &folded); err == nil {
				symbols += folded
			} else if text[0] == 's' {
				symbols++
			}
		}
		if symbols != strings.Count(c[0], "\n") || !slices.Contains(p.Texts, "s0") || p.Height > 4000 || p.Width > 5000 {
			t.Errorf("%q: %d symbols in %d by %d pixels", c[1], symbols, p.Width, p.Height)
		}
	}
}

func TestTree(t *testing.T) {
	const want = "•\n├─0  a  (0, weight 5)\n└─10\n  ├─0  b  (100, weight 2)\n  └─1  c  (101, weight 1)\n"
	if got := mustRun(t, "a 5\nb 2\nc 1\nd 0\n", "build --output tree --lengths 1,3"); got != want {
		t.Errorf("got\n%s", got)
	}
}
