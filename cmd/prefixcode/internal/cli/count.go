package cli

import (
	"bufio"

	"github.com/spf13/cobra"
)

func (c *console) countCommand() *cobra.Command {
	var kind string
	var out destination
	cmd := &cobra.Command{
		Use:   "count [FILE...]",
		Short: "Count the symbols of raw data into a weight table",
		Long: `Count the symbols of raw data, and write a weight table that build reads.
Several files add up. With words, what lies between the words is counted too.`,
		Example: "  prefixcode count --count words book.txt -o words.tsv",
		RunE: func(_ *cobra.Command, paths []string) error {
			if err := out.spare(paths...); err != nil {
				return err
			}
			counts, err := c.countTokens(kind, paths)
			if err != nil {
				return err
			}
			return c.write(out, func(w *bufio.Writer) error { return counts.WriteCounts(w) })
		},
	}
	addChoiceFlag(cmd, &kind, "count", "bytes", "count each `KIND`", kindNames...)
	out.addFlag(cmd)
	return cmd
}
