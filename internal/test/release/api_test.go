package release

import (
	"flag"
	"fmt"
	"go/ast"
	"go/build"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

const root = "../../.."

var update = flag.Bool("update", false, "rewrite api.txt")

func TestMain(m *testing.M) { testtool.WithCommand(m, root) }

// exportedBy returns a line for each exported declaration of a package.
func exportedBy(t *testing.T, folder string) (lines []string) {
	pkg, err := build.ImportDir(filepath.Join(root, folder), 0)
	check(t, err)
	for _, name := range pkg.GoFiles {
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(pkg.Dir, name), nil, 0)
		check(t, err)
		add := func(keyword string, node ast.Node) {
			var text strings.Builder
			check(t, format.Node(&text, token.NewFileSet(), node))
			line := strings.ReplaceAll(text.String(), "// contains filtered or unexported fields", "")
			lines = append(lines, fmt.Sprintf("%s: %s%s", pkg.Name, keyword, oneLine(line)))
		}
		ast.Inspect(file, func(node ast.Node) bool { // the filter below would drop a constraint's types
			if spec, ok := node.(*ast.TypeSpec); ok && spec.Name.IsExported() {
				if constraint, ok := spec.Type.(*ast.InterfaceType); ok {
					spec.Type = &ast.BasicLit{Value: types.ExprString(constraint)}
				}
			}
			return true
		})
		ast.FileExports(file)
		for _, declaration := range file.Decls {
			switch d := declaration.(type) {
			case *ast.FuncDecl:
				d.Body = nil
				if d.Recv == nil || ast.IsExported(receiverType(d)) {
					add("", d)
				}
			case *ast.GenDecl:
				for _, spec := range d.Specs {
					if value, ok := spec.(*ast.ValueSpec); ok && d.Tok == token.VAR {
						value.Values = nil
					}
					add(d.Tok.String()+" ", spec)
				}
			}
		}
	}
	slices.Sort(lines)
	return lines
}

func receiverType(method *ast.FuncDecl) (name string) {
	ast.Inspect(method.Recv.List[0].Type, func(node ast.Node) bool {
		if identifier, ok := node.(*ast.Ident); ok && name == "" {
			name = identifier.Name
		}
		return true
	})
	return name
}

// flagHelp matches all lines of a flag's help, and captures its names and that of its value.
var flagHelp = regexp.MustCompile(`(?m)^ {2,6}((?:-\w, )?--\S+(?: \S+)?).*(?:\n {7,}.*)*`)

// optionalValue matches the help of a flag whose value can be left out. It is listed with the value that it then has.
var optionalValue = regexp.MustCompile(`^(.*--\S+)\[=(\S+)\] .*\((\S+) if left out\).*`)

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func commandFlags(t *testing.T) (lines []string) {
	for _, command := range []string{"build", "count", "check", "tradeoff", "encode", "decode", "compress", "decompress"} {
		help, err := testtool.Run(t, nil, "prefixcode", command, "--help")
		check(t, err)
		_, flags, _ := strings.Cut(string(help), "\nFlags:")
		for _, match := range flagHelp.FindAllStringSubmatch(flags, -1) {
			line := match[1]
			if optionalValue.MatchString(oneLine(match[0])) {
				line = optionalValue.ReplaceAllString(oneLine(match[0]), `$1 $2[="$3"]`)
			}
			lines = append(lines, fmt.Sprintf("command %s: %s", command, line))
		}
	}
	return lines
}

func TestAPIMatchesListing(t *testing.T) {
	const path = root + "/api.txt"
	lines := slices.Concat(exportedBy(t, "."), exportedBy(t, "codec"), exportedBy(t, "huff"), commandFlags(t))
	if *update {
		check(t, os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o666))
	}
	text, err := os.ReadFile(path)
	check(t, err)
	listed := strings.Split(strings.TrimSpace(string(text)), "\n")
	for _, line := range listed {
		if !slices.Contains(lines, line) {
			t.Errorf("gone or changed, which breaks programs: %s", line)
		}
	}
	for _, line := range lines {
		if !slices.Contains(listed, line) {
			t.Errorf("new; run the test with -update if it is meant to stay: %s", line)
		}
	}
}
