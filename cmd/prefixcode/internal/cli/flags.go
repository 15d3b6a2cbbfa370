package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// An optionalInt is a flag for which 0 differs from not given.
type optionalInt struct{ value **int }

func (optionalInt) Type() string { return "int" }

func (o optionalInt) String() string {
	if *o.value == nil {
		return ""
	}
	return strconv.Itoa(**o.value)
}

func (o optionalInt) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil {
		return errors.New("not a whole number in range")
	}
	*o.value = &n
	return nil
}

// An intList is a flag of numbers and ranges, separated by commas.
type intList struct{ values *[]int }

func (intList) Type() string { return "list" }

func (l intList) String() string { return strings.Trim(fmt.Sprint(*l.values), "[]") }

func (l intList) Set(text string) error {
	const most = 1 << 16
	for field := range strings.SplitSeq(text, ",") {
		from, to, isRange := strings.Cut(strings.Replace(field, "..", "-", 1), "-")
		if !isRange {
			to = from
		}
		first, firstErr := strconv.Atoi(strings.TrimSpace(from))
		last, lastErr := strconv.Atoi(strings.TrimSpace(to))
		if firstErr != nil || lastErr != nil || first > last {
			return fmt.Errorf("%q is not a whole number or a rising range such as 8-12", field)
		}
		if last-first >= most-len(*l.values) {
			return fmt.Errorf("more than %d numbers", most)
		}
		for i := range last - first + 1 {
			*l.values = append(*l.values, first+i)
		}
	}
	return nil
}

// A wholeList is an intList that a second use of the flag replaces, as each number's place has a meaning.
type wholeList struct{ intList }

func (l wholeList) Set(text string) error {
	*l.values = nil
	return l.intList.Set(text)
}

// complete offers a flag's values to the shell.
func complete[S ~string](cmd *cobra.Command, flag string, values ...S) {
	choices := make([]string, len(values))
	for i, value := range values {
		choices[i] = string(value)
	}
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

// A choice is a flag that takes one of a few words.
type choice struct {
	value   *string
	allowed []string
}

func addChoiceFlag(cmd *cobra.Command, value *string, name, initial, usage string, allowed ...string) {
	*value = initial
	cmd.Flags().Var(choice{value, allowed}, name, usage+": "+strings.Join(allowed, ", "))
	complete(cmd, name, allowed...)
}

func (choice) Type() string { return "word" }

func (c choice) String() string { return *c.value }

func (c choice) Set(text string) error {
	if !slices.Contains(c.allowed, text) {
		return fmt.Errorf("use one of %s", strings.Join(c.allowed, ", "))
	}
	*c.value = text
	return nil
}
