package cli

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// The headings of the help's flags. A flag that joins no group stands under the first.
const (
	groupGeneral     = "Flags"
	groupConstraints = "Constraints"
	groupOutput      = "Output"
	groupRaw         = "Bare codewords"
	groupWeights     = "Reading weights"
	groupCode        = "Reading the code"
)

var groupOrder = []string{groupGeneral, groupConstraints, groupOutput, groupRaw, groupWeights, groupCode}

const (
	groupKey    = "group"
	helpWidth   = 80
	usageColumn = 30
)

// group puts flags under a heading of the help: those added from now until end is called, unless they have one.
//
//	defer group(cmd, groupOutput)()
func group(cmd *cobra.Command, heading string) (end func()) {
	cmd.Flags().SortFlags = false
	earlier := make(map[string]bool)
	cmd.Flags().VisitAll(func(f *pflag.Flag) { earlier[f.Name] = true })
	return func() {
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if !earlier[f.Name] && groupOf(f) == groupGeneral {
				cobra.CheckErr(cmd.Flags().SetAnnotation(f.Name, groupKey, []string{heading}))
			}
		})
	}
}

func groupOf(f *pflag.Flag) string {
	if headings := f.Annotations[groupKey]; headings != nil {
		return headings[0]
	}
	return groupGeneral
}

func init() { cobra.AddTemplateFunc("flagHelp", flagHelp) }

// useGroupedHelp changes the list of flags in the help of a command and of those below it.
func useGroupedHelp(root *cobra.Command) {
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), "Flags:\n{{.LocalFlags.FlagUsages", "{{flagHelp .Flags", 1))
}

func flagHelp(flags *pflag.FlagSet) string {
	entries := make(map[string]string)
	flags.VisitAll(func(f *pflag.Flag) {
		if !f.Hidden {
			entries[groupOf(f)] += flagEntry(f)
		}
	})
	var help strings.Builder
	for _, heading := range groupOrder {
		if entries[heading] != "" {
			fmt.Fprintf(&help, "%s:\n%s\n", heading, entries[heading])
		}
	}
	return help.String()
}

func flagEntry(f *pflag.Flag) string {
	head := "      --" + f.Name
	if f.Shorthand != "" {
		head = "  -" + f.Shorthand + ", --" + f.Name
	}
	value, usage := pflag.UnquoteUsage(f)
	switch {
	case value == "":
	case f.NoOptDefVal != "":
		head += "[=" + value + "]"
		usage += " (" + f.NoOptDefVal + " if left out)"
	default:
		head += " " + value
	}
	if !slices.Contains([]string{"", "0", "false", "[]"}, f.DefValue) {
		usage += " (default " + f.DefValue + ")"
	}
	lines := wrap(usage, helpWidth-usageColumn)
	if len(head)+2 > usageColumn {
		lines = slices.Insert(lines, 0, "")
	}
	var entry strings.Builder
	for _, line := range lines {
		entry.WriteString(strings.TrimRight(fmt.Sprintf("%-*s%s", usageColumn, head, line), " ") + "\n")
		head = ""
	}
	return entry.String()
}

// wrap breaks text into lines between words.
func wrap(text string, width int) (lines []string) {
	line := ""
	for word := range strings.FieldsSeq(text) {
		switch {
		case line == "":
			line = word
		case utf8.RuneCountInString(line+" "+word) <= width:
			line += " " + word
		default:
			lines = append(lines, line)
			line = word
		}
	}
	return append(lines, line)
}
