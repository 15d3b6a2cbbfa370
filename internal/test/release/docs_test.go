package release

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/prefixcode/prefixcode/internal/test/testtool"
)

var fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```")

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// TestDocsRun follows the docs in a module outside the checkout. A go block that
// is a program becomes main.go. In a console block, the lines after "$ " are run,
// and must print the others.
func TestDocsRun(t *testing.T) {
	checkout, err := filepath.Abs(root)
	check(t, err)
	t.Setenv("GOFLAGS", os.Getenv("GOFLAGS")+" -mod=mod")

	for _, page := range []string{"README.md", "docs/recipes.md", "docs/command.md"} {
		t.Run(page, func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join(checkout, page))
			check(t, err)
			t.Chdir(t.TempDir())
			for _, name := range []string{"LICENSE", "go.sum"} {
				contents, err := os.ReadFile(filepath.Join(checkout, name))
				check(t, err)
				check(t, os.WriteFile(name, contents, 0o666))
			}
			check(t, os.WriteFile("go.mod", []byte("module outside\ngo 1.26.0\nrequire "+module+" v0.0.0\nreplace "+module+" => "+strconv.Quote(checkout)), 0o666))
			if followPage(t, string(text)) == 0 {
				t.Error("the page has no commands")
			}
		})
	}
}

func followPage(t *testing.T, text string) (commands int) {
	for _, block := range fencedBlock.FindAllStringSubmatch(text, -1) {
		language, body := block[1], block[2]
		if language == "go" && strings.HasPrefix(body, "package main") {
			check(t, os.WriteFile("main.go", []byte(body), 0o666))
		}
		for _, step := range strings.Split("\n"+body, "\n$ ")[1:] {
			command, want, _ := strings.Cut(step, "\n")
			got, err := testtool.Run(t, nil, "sh", "-c", command)
			commands++
			if err != nil || strings.TrimSpace(string(got)) != strings.TrimSpace(want) {
				t.Errorf("$ %s\n%s(%v)", command, got, err)
			}
		}
	}
	return commands
}
