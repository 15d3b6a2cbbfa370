package report

import (
	"bufio"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/tradeoff"
)

func inPercent(share *big.Rat) float64 {
	value, _ := new(big.Rat).Mul(share, big.NewRat(100, 1)).Float64()
	return value
}

func gapPercent(p tradeoff.Point) float64 {
	if p.Gap == nil {
		return 0
	}
	return inPercent(p.Gap)
}

// SweepTable writes a row for each value, with a bar for its excess.
func SweepTable(w *bufio.Writer, s *tradeoff.Sweep) {
	worst := 0.0
	for _, p := range s.Points {
		if p.NoCode == nil {
			worst = max(worst, inPercent(p.Excess))
		}
	}
	heading, units := "average", unit(s.Radix)
	average := func(stats codebook.Stats) float64 { return stats.AverageLength }
	if s.Unconstrained.AverageCost > 0 { // under digit costs, the excess is in cost
		heading, units = "average cost", "in cost"
		average = func(stats codebook.Stats) float64 { return stats.AverageCost }
	}
	columns := []column{{s.Constraint.Name, true}, {heading, true}, {"lengths", true}, {"distinct", true}, {"table entries", true}, {"excess", true}, {"", false}}
	writeColumns(w, columns, len(s.Points), func(i int, cells []string, _ bool) {
		p := s.Points[i]
		clear(cells)
		if p.NoCode != nil {
			cells[0] = p.ValueText()
			cells[6] = p.NoCode.Error()
			return
		}
		entries := p.TableEntries().String()
		if len(entries) > 12 {
			entries = fmt.Sprintf("%d^%d", p.Radix, p.Longest)
		}
		copy(cells, []string{p.ValueText(), fmt.Sprintf("%.4f", average(p.Stats)), fmt.Sprintf("%d-%d", p.Shortest, p.Longest),
			strconv.Itoa(p.Distinct), entries, codebook.Percent(p.Excess), bar(inPercent(p.Excess), worst)})
		if p.Gap != nil {
			cells[6] = strings.TrimSpace(cells[6] + " proven within " + codebook.GapText(p.Gap))
		}
	})
	w.WriteByte('\n')
	writeFact(w, "unconstrained", fmt.Sprintf("%.4f %s", average(s.Unconstrained), units))
	if s.Tightest != nil {
		writeFact(w, "tightest", Verdict(s))
	}
}

// Verdict names the tightest value, which the sweep has.
func Verdict(s *tradeoff.Sweep) string {
	flag := "--" + s.Constraint.Name + " "
	if !s.Constraint.Whole {
		flag = "--penalty " + s.Constraint.Name + ":"
	}
	return fmt.Sprintf("%s%s costs %s, which is within %v%%", flag, s.Tightest.ValueText(), codebook.Percent(s.Tightest.Excess), inPercent(s.Within))
}

func bar(value, full float64) string {
	const width = 18
	if value <= 0 {
		return ""
	}
	eighths := int(value / full * (8*width - 1))
	return strings.Repeat("█", eighths/8) + string([]rune("▏▎▍▌▋▊▉█")[eighths%8])
}

// SweepCSV writes a row for each value. One with no code has only its value.
func SweepCSV(w *bufio.Writer, s *tradeoff.Sweep) error {
	header := []string{strings.ReplaceAll(s.Constraint.Name, "-", "_"), "average_length", "excess_percent", "shortest", "longest", "distinct_lengths", "table_entries"}
	gapColumn := len(header)
	if slices.ContainsFunc(s.Points, func(p tradeoff.Point) bool { return p.Gap != nil }) {
		header = append(header, "gap_percent")
	}
	number := func(value float64) string { return strconv.FormatFloat(value, 'g', 12, 64) }
	return writeCSV(w, header, len(s.Points), func(i int, cells []string) {
		clear(cells)
		p := s.Points[i]
		cells[0] = p.ValueText()
		if p.NoCode != nil {
			return
		}
		copy(cells[1:], []string{number(p.AverageLength), number(inPercent(p.Excess)),
			strconv.Itoa(p.Shortest), strconv.Itoa(p.Longest), strconv.Itoa(p.Distinct), p.TableEntries().String()})
		if gapColumn < len(cells) {
			cells[gapColumn] = number(gapPercent(p))
		}
	})
}

// SweepJSON writes the same as SweepCSV, and the tightest value.
func SweepJSON(w *bufio.Writer, s *tradeoff.Sweep) error {
	type figures struct {
		AverageLength float64  `json:"average_length"`
		Excess        float64  `json:"excess_percent"`
		Shortest      int      `json:"shortest"`
		Longest       int      `json:"longest"`
		Distinct      int      `json:"distinct_lengths"`
		TableEntries  *big.Int `json:"table_entries"`
		Gap           float64  `json:"gap_percent,omitempty"`
	}
	type point struct {
		Value  float64 `json:"value"`
		NoCode string  `json:"no_code,omitempty"`
		*figures
	}
	result := struct {
		Sweep         string   `json:"sweep"`
		Unconstrained float64  `json:"unconstrained_length"`
		Tightest      *float64 `json:"tightest,omitempty"`
		Points        []point  `json:"points"`
	}{Sweep: s.Constraint.Name, Unconstrained: s.Unconstrained.AverageLength}
	if s.Tightest != nil {
		result.Tightest = &s.Tightest.Value
	}
	for _, p := range s.Points {
		if p.NoCode != nil {
			result.Points = append(result.Points, point{Value: p.Value, NoCode: p.NoCode.Error()})
		} else {
			result.Points = append(result.Points, point{p.Value, "", &figures{p.AverageLength, inPercent(p.Excess), p.Shortest, p.Longest, p.Distinct, p.TableEntries(), gapPercent(p)}})
		}
	}
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	return out.Encode(result)
}
