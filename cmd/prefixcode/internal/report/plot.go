package report

import (
	"bufio"
	"fmt"
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/tradeoff"
)

var (
	plotBlue   = color.RGBA{0x1f, 0x5f, 0xa8, 0xff}
	plotOrange = color.RGBA{0xd9, 0x5f, 0x02, 0xff}
)

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

// SweepPlot draws the excess of each value, as "svg" or "png". The values are
// evenly spaced, as those of a radix or of λ grow by factors.
func SweepPlot(w *bufio.Writer, s *tradeoff.Sweep, format string) error {
	const mostLabels = 16
	var points, chosen plotter.XYs
	var labels plotter.XYLabels
	var ticks []plot.Tick
	every := 1 + (len(s.Points)-1)/mostLabels
	for i, p := range s.Points {
		if i%every == 0 {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: p.ValueText()})
		}
		if p.NoCode != nil {
			continue
		}
		at := plotter.XY{X: float64(i), Y: inPercent(p.Excess)}
		points = append(points, at)
		if i%every == 0 {
			labels.XYs = append(labels.XYs, at)
			labels.Labels = append(labels.Labels, shortPercent(at.Y))
		}
		if s.Tightest == &s.Points[i] {
			chosen = append(chosen, at)
		}
	}

	figure := newFigure(s.Constraint.Label)
	line, dots, err := plotter.NewLinePoints(points)
	if err != nil {
		return err
	}
	line.Color = plotBlue
	line.Width = 1.5
	dots.GlyphStyle = draw.GlyphStyle{Color: plotBlue, Radius: 3, Shape: draw.CircleGlyph{}}
	captions, err := plotter.NewLabels(labels)
	if err != nil {
		return err
	}
	captions.Offset = vg.Point{X: 2, Y: 6}
	for i := range captions.TextStyle {
		captions.TextStyle[i].Font = sans(9)
		if points[0].Y < points[len(points)-1].Y { // keep them off a rising line
			captions.TextStyle[i].XAlign = text.XRight
			captions.Offset.X = -2
		}
	}
	figure.Add(line, dots, captions)
	legend := plot.NewLegend()
	if chosen != nil {
		mark := &plotter.Scatter{XYs: chosen, GlyphStyle: draw.GlyphStyle{Color: plotOrange, Radius: 4.5, Shape: draw.CircleGlyph{}}}
		figure.Add(mark)
		legend.Add(fmt.Sprintf("tightest within %v%%", inPercent(s.Within)), mark)
	}
	figure.X.Tick.Marker = plot.ConstantTicks(ticks)
	figure.X.Min, figure.X.Max = -0.3, float64(len(s.Points))-0.7
	figure.Y.Min, figure.Y.Max = min(figure.Y.Min, 0), max(1.1*figure.Y.Max, 0.001)

	const margin = 10
	picture, err := draw.NewFormattedCanvas(7.5*vg.Inch, 4*vg.Inch, format)
	if err != nil {
		return err
	}
	page := draw.New(picture)
	page.SetColor(color.White)
	page.Fill(page.Path())
	page = draw.Crop(page, margin, -margin, margin, -margin)
	figure.Draw(page)
	legend.TextStyle.Font = sans(11)
	legend.Draw(page) // in the corner beside the axis's label, where no data can lie
	_, err = picture.WriteTo(w)
	return err
}

func newFigure(constraint string) *plot.Plot {
	figure := plot.New()
	figure.Title.Text = "The price of the " + constraint
	figure.Title.Padding = 8
	figure.X.Label.Text = constraint
	figure.X.Label.Padding = 4
	figure.Y.Label.Text = "size over the unconstrained code, %"
	figure.Y.Label.Padding = 6
	figure.Title.TextStyle.Font = sans(14)
	for _, axis := range []*plot.Axis{&figure.X, &figure.Y} {
		axis.Label.TextStyle.Font = sans(11)
		axis.Tick.Label.Font = sans(10)
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = nil, color.Gray{0xc8}
	figure.Add(grid)
	return figure
}

// shortPercent keeps two significant digits.
func shortPercent(value float64) string {
	if math.Abs(value) >= 10 {
		return fmt.Sprintf("%.0f%%", value)
	}
	return strconv.FormatFloat(value, 'g', 2, 64) + "%"
}
