package main

import (
	"fmt"
	"strings"
)

func printHeader(columns ...string) {
	fmt.Println()
	printRow(columns...)
	fmt.Println(strings.Repeat("|---", len(columns)) + "|")
}

func printRow(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

// figures has one for each contender. Ratios are of the first to the second.
type figures []float64

func (f figures) list(format string) string {
	var cells []string
	for _, figure := range f {
		cells = append(cells, fmt.Sprintf(format, figure))
	}
	return strings.Join(cells, " / ")
}

func (f figures) ratio() string { return fmt.Sprintf("**%.2f**", f[0]/f[1]) }

func (f figures) excess() string { return fmt.Sprintf("%+.2f%%", 100*(f[0]/f[1]-1)) }

func duration(seconds float64) string { return scaled(seconds*1e6, "µs", "ms", "s") }

func size(bytes float64) string { return scaled(bytes, "B", "kB", "MB", "GB") }

func scaled(value float64, units ...string) string {
	for value >= 999.5 && len(units) > 1 {
		value /= 1000
		units = units[1:]
	}
	return fmt.Sprintf("%.3g %s", value, units[0])
}
