package release

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

const (
	module          = "github.com/prefixcode/prefixcode"
	commandInternal = module + "/cmd/prefixcode/internal/"
)

// layers holds the command's packages as docs/architecture.md lists them, from the top down.
var layers = [][]string{
	{"cli"},
	{"report"},
	{"audit", "tradeoff", "encoded"},
	{"codebook"},
	{"weights"},
	{"sheet"},
	{"number", "token"},
	{"quote", "memory"},
}

// goList returns the lines that go list prints with a template.
func goList(t *testing.T, template string, args ...string) []string {
	t.Helper()
	out, err := testtool.Run(t, nil, "go", append([]string{"list", "-C", root, "-f", template}, args...)...)
	check(t, err)
	return strings.Split(strings.TrimSpace(string(out)), "\n")
}

// layerOf returns the layer of one of the command's packages, or −1. A package inside another shares its layer.
func layerOf(path string) (name string, layer int) {
	name, _, _ = strings.Cut(strings.TrimPrefix(path, commandInternal), "/")
	return name, slices.IndexFunc(layers, func(names []string) bool { return slices.Contains(names, name) })
}

func TestCommandImportsDownwards(t *testing.T) {
	for _, line := range goList(t, `{{.ImportPath}} {{join .Imports " "}}`, commandInternal+"...") {
		paths := strings.Fields(line)
		name, layer := layerOf(paths[0])
		if layer < 0 {
			t.Errorf("%s has no layer; give it one here and in docs/architecture.md", name)
			continue
		}
		for _, path := range paths[1:] {
			if !strings.HasPrefix(path, commandInternal) {
				continue
			}
			imported, importedLayer := layerOf(path)
			if imported != name && importedLayer <= layer {
				t.Errorf("%s imports %s, which is not below it", name, imported)
			}
		}
	}
}

func TestLibraryImportsLittle(t *testing.T) {
	allowed := regexp.MustCompile(`^(` + module + `\S*|golang.org/x/sys/cpu) \[\]$`)
	notLibrary := regexp.MustCompile(`^` + module + `/(cmd|internal/test)/`)
	for _, line := range goList(t, "{{if not .Standard}}{{.ImportPath}} {{.CgoFiles}}{{end}}", "-deps", ".", "./codec", "./huff") {
		if !allowed.MatchString(line) || notLibrary.MatchString(line) {
			t.Errorf("the library imports %s", line)
		}
	}
}
