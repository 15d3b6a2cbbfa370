package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/prefixcode/prefixcode/huff"
)

const (
	suffix    = ".pfc"
	maxStride = 255 // of huff.Stride
)

// A packing is one run of compress or decompress.
type packing struct {
	compress            bool
	out                 destination
	stdout, force, test bool
	stride, favor       huff.Option
}

func (c *console) compressCommand() *cobra.Command {
	p := packing{compress: true, stride: huff.DetectStride()}
	cmd := c.packingCommand(&p, &cobra.Command{
		Use:   "compress [FILE...]",
		Short: "Compress files with order-0 Huffman codes",
		Long: `Compress each FILE to FILE.pfc, or standard input to standard output. The input
is kept. This codes byte frequencies only: it is very fast, but finds no
repeats, so gzip makes most files smaller. Its strength is arrays of numbers,
such as model weights: it finds their element size and exponents by itself.`,
		Example: "  prefixcode compress weights.bin\n  prefixcode compress folder/*.safetensors\n  tar c folder | prefixcode compress > folder.tar.pfc",
	})
	stride := cmd.Flags().Int("stride", 0, "the data is elements of `N` bytes, from 1 to 255 (default: detect 1, 2, 4 or 8)")
	favor := cmd.Flags().String("favor-decoding", "", "let the output grow by up to `PERCENT`, such as 0.5%, to decompress faster")
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) (err error) {
		if cmd.Flags().Changed("stride") {
			if *stride < 1 || *stride > maxStride {
				return usageError{fmt.Errorf("--stride must be from 1 to %d; got %d", maxStride, *stride)}
			}
			p.stride = huff.Stride(*stride)
		}
		if cmd.Flags().Changed("favor-decoding") {
			p.favor, err = parseFavor(*favor)
		}
		return err
	}
	return cmd
}

func parseFavor(text string) (huff.Option, error) {
	exact, err := parsePercent("favor-decoding", text)
	if err != nil {
		return nil, usageError{err}
	}
	share, _ := exact.Float64()
	if share > 1 {
		return nil, usageError{fmt.Errorf("--favor-decoding must be at most 100%%; got %q", text)}
	}
	return huff.FavorDecoding(share), nil
}

func (c *console) decompressCommand() *cobra.Command {
	var p packing
	cmd := c.packingCommand(&p, &cobra.Command{
		Use:     "decompress [FILE...]",
		Short:   "Restore what compress wrote",
		Long:    "Restore each FILE.pfc to FILE, or standard input to standard output. The input\nis kept.",
		Example: "  prefixcode decompress weights.bin.pfc\n  prefixcode decompress -c folder.tar.pfc | tar x",
	})
	cmd.Flags().BoolVarP(&p.test, "test", "t", false, "check the files and write nothing")
	return cmd
}

func (c *console) packingCommand(p *packing, cmd *cobra.Command) *cobra.Command {
	p.out.addFlag(cmd)
	defer group(cmd, groupOutput)()
	cmd.Flags().BoolVarP(&p.stdout, "stdout", "c", false, "write to standard output")
	cmd.Flags().BoolVarP(&p.force, "force", "f", false, "replace existing files, and allow compressed data on a terminal")
	cmd.Flags().BoolP("keep", "k", false, "keep the input, as is always done")
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		if p.out.path != "" && (len(paths) > 1 || p.stdout || p.test) {
			return usageError{errors.New("-o takes one input, and goes with neither -c nor -t")}
		}
		if len(paths) <= 1 {
			return c.pack(*p, orStdin(paths)[0])
		}
		c.streamsToTerminal = p.stdout && isTerminal(c.stdout)
		defer c.readingAll(paths)()
		failed := 0
		for _, path := range paths {
			if err := c.pack(*p, path); err != nil {
				c.note(err.Error())
				failed++
			}
		}
		if failed > 0 {
			return fmt.Errorf("%d of %d files failed", failed, len(paths))
		}
		return nil
	}
	return cmd
}

func (c *console) pack(p packing, path string) error {
	out, err := p.destination(path)
	if err != nil {
		return err
	}
	if !p.force {
		if p.compress && out.isStdout() && isTerminal(c.stdout) {
			return errors.New("compressed data is not written to a terminal; use -o FILE, a pipe or -f")
		}
		if !p.compress && path == "-" && c.readsKeyboard() {
			return errors.New("compressed data is not read from a terminal; name a file, or use a pipe or -f")
		}
	}
	return c.convert(path, out, func(w *bufio.Writer, r io.Reader) error {
		if p.compress {
			compressor := huff.NewWriter(w, p.stride, p.favor)
			if _, err := compressor.ReadFrom(r); err != nil {
				return err
			}
			return compressor.Close()
		}
		if p.test {
			w = bufio.NewWriter(io.Discard)
		}
		_, err := huff.NewReader(r).WriteTo(w)
		return err
	})
}

// destination names the output for an input, and refuses one that would replace a file unasked.
func (p packing) destination(path string) (out destination, err error) {
	out = p.out
	if path != "-" {
		info, err := os.Stat(path)
		if err != nil {
			return out, err
		}
		if info.IsDir() && p.compress {
			return out, fmt.Errorf("%s is a folder; name the files in it, or pipe in an archive of it from tar", path)
		}
		if info.Mode().IsRegular() {
			out.like = info
		}
	}
	stem, hasSuffix := strings.CutSuffix(path, suffix)
	out.derived = out.path == "" && !p.stdout && !p.test && path != "-"
	switch {
	case !out.derived:
	case p.compress && hasSuffix && !p.force:
		return out, fmt.Errorf("%s already ends in %s; use -f to compress it again", path, suffix)
	case p.compress:
		out.path = path + suffix
	case !hasSuffix || filepath.Base(path) == suffix:
		return out, fmt.Errorf("%s does not end in %s; name the output with -o, or use -c", path, suffix)
	case stem == "-":
		out.path = "./-"
	default:
		out.path = stem
	}
	if err := out.spare(path); err != nil {
		return out, err
	}
	if !p.force && out.wouldReplace() {
		return out, fmt.Errorf("%s already exists; use -f to replace it", out.path)
	}
	return out, nil
}
