package conformance

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

var fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```")

// The main module's tests check what the recipe's commands print. This one goes on to compile and run its C.
func TestFirmwareRecipe(t *testing.T) {
	page, err := os.ReadFile("../docs/recipes.md")
	must(t, err)
	_, recipe, _ := strings.Cut(string(page), "\n## Strings in firmware\n")
	recipe, _, _ = strings.Cut(recipe, "\n## ")
	blocks := map[string]string{}
	for _, block := range fencedBlock.FindAllStringSubmatch(recipe, -1) {
		blocks[block[1]] += block[2]
	}
	if !strings.Contains(blocks["sh"], "cmp") {
		t.Fatal("the recipe does not compare what its program prints")
	}
	_, err = testtool.Run(t, nil, "cc", "--version") // skips without one
	must(t, err)

	t.Chdir(t.TempDir())
	writeFile(t, "show.c", blocks["c"])
	var commands strings.Builder
	for line := range strings.Lines(blocks["console"]) {
		if command, found := strings.CutPrefix(line, "$ "); found {
			commands.WriteString(command)
		}
	}
	_, err = testtool.Run(t, nil, "sh", "-ec", commands.String()+blocks["sh"])
	must(t, err)
}

// With -v, this prints the figures of docs/performance.md.
func TestCortexM0Size(t *testing.T) {
	license, err := os.ReadFile("../LICENSE")
	must(t, err)
	t.Chdir(t.TempDir())
	for _, flags := range []string{"--count bytes", "--count bytes --keep-zeros --max-len 15", "--count bytes --for zstd"} {
		header := mustRun(t, string(license), "build --decoder --output c --name t "+flags)
		for _, function := range []string{"t_decode", "t_encode"} {
			program := fmt.Sprintf("%s__attribute__((used)) static __typeof__(%s) *const kept = %[2]s;", header, function)
			_, err := testtool.Run(t, []byte(program), "arm-none-eabi-gcc", strings.Fields("-mcpu=cortex-m0 -Os -ffreestanding -fstack-usage -c -o t.o -x c -")...)
			must(t, err)
			symbols, err := testtool.Run(t, nil, "arm-none-eabi-nm", "--portability", "--radix=d", "t.o")
			must(t, err)
			sizes := map[string]int{} // by nm's letter for the section
			for line := range strings.Lines(string(symbols)) {
				var name, section string
				var address, size int
				if _, err := fmt.Sscan(line, &name, &section, &address, &size); err != nil {
					t.Fatalf("%s needs a symbol from elsewhere: %s", function, line)
				}
				if name != "kept" {
					sizes[section] += size
				}
			}
			usage, err := os.ReadFile("t.su")
			must(t, err)
			t.Logf("%s, %s: code %d, tables %d, stack %s", flags, function, sizes["t"], sizes["r"], strings.Fields(string(usage))[1])
			if len(sizes) != 2 || sizes["t"] > 256 || sizes["r"] > 768 {
				t.Errorf("%s, %s: got %v, want a little code and a few constants", flags, function, sizes)
			}
		}
	}
}
