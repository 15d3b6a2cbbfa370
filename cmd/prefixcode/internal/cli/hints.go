package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// pflag tells its errors apart by their text alone.
var (
	unknownFlagError  = regexp.MustCompile(`^unknown (?:flag: --|shorthand flag: '.' in -)([^=]{2,})`)
	gzipsFlagError    = regexp.MustCompile(`^unknown (?:flag: --(?:decompress|test)$|shorthand flag: '[dt]')`)
	fileAsOutputError = regexp.MustCompile(`^invalid argument "(-|.*[./\\].*)" for "--output" flag`)
)

// hintAtFlag adds to an error in the flags what was probably meant.
func hintAtFlag(cmd *cobra.Command, err error) error {
	if match := fileAsOutputError.FindStringSubmatch(err.Error()); match != nil {
		return fmt.Errorf("%w; to name the file, use -o %s", err, match[1])
	}
	if name, found := strings.CutPrefix(err.Error(), "flag needs an argument: --"); found {
		if c, isChoice := cmd.Flags().Lookup(name).Value.(choice); isChoice {
			return fmt.Errorf("%w; use one of %s", err, strings.Join(c.allowed, ", "))
		}
	}
	if cmd.Name() == "compress" && gzipsFlagError.MatchString(err.Error()) {
		return fmt.Errorf("%w; use prefixcode decompress", err)
	}
	match := unknownFlagError.FindStringSubmatch(err.Error())
	if match == nil {
		return err
	}
	nearest := nearestFlags(cmd.Flags(), strings.ToLower(match[1]))
	if nearest == nil {
		return err
	}
	return fmt.Errorf("%w; did you mean %s?", err, strings.Join(nearest, " or "))
}

// hintAtTypedData answers data, such as a bit string, that was typed in place of its file's name.
func hintAtTypedData(path string, err error) error {
	failure, found := errors.AsType[*fs.PathError](err)
	if !found || failure.Path != path || !errors.Is(err, fs.ErrNotExist) || strings.ContainsAny(path, `./\`) {
		return err
	}
	return fmt.Errorf("%w; if that is the data itself, pipe it in with echo", err)
}

// nearestFlags returns the flags that are fewest slips away. A name cut short or drawn out counts as two.
func nearestFlags(flags *pflag.FlagSet, typed string) (nearest []string) {
	fewest := min(2, len(typed)/2)
	flags.VisitAll(func(f *pflag.Flag) {
		slips := editDistance(typed, f.Name)
		if strings.HasPrefix(f.Name, typed) || strings.HasPrefix(typed, f.Name) {
			slips = min(slips, 2, len(typed)/2)
		}
		switch {
		case f.Hidden:
		case slips < fewest:
			fewest = slips
			nearest = []string{"--" + f.Name}
		case slips == fewest:
			nearest = append(nearest, "--"+f.Name)
		}
	})
	return nearest
}

// editDistance counts the bytes to insert, delete or change.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		above := slices.Clone(row)
		row[0] = i + 1
		for j := range len(b) {
			change := above[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, above[j+1]+1, row[j]+1)
		}
	}
	return row[len(b)]
}

var formOfExtension = map[string]string{"h": "c", "hpp": "c", "cc": "c", "cpp": "c", "inc": "c", "gv": "dot"}

// addOutputFlags adds --output, whose default is the first form, and -o. A file named like another form gets a note.
func (c *console) addOutputFlags(cmd *cobra.Command, form *string, out *destination, forms ...string) {
	defer group(cmd, groupOutput)()
	addChoiceFlag(cmd, form, "output", forms[0], "the `FORM` of the result", forms...)
	out.addFlag(cmd)
	cmd.PreRun = func(*cobra.Command, []string) {
		extension := strings.ToLower(out.path[strings.LastIndexByte(out.path, '.')+1:]) // or all of it, as in -o json
		suggested := cmp.Or(formOfExtension[extension], extension)
		if !cmd.Flags().Changed("output") && slices.Contains(forms[1:], suggested) {
			c.note(fmt.Sprintf("writing the table for people to %s; --output %s writes %[2]s", filepath.Base(out.path), suggested))
		}
	}
}
