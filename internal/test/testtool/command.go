package testtool

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// WithCommand is a TestMain that builds the command once, from the checkout at
// root and with that module's requirements, and puts it first on the PATH.
func WithCommand(m *testing.M, root string) {
	folder, err := os.MkdirTemp("", "prefixcode")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(folder)

	build := command("go", "build", "-C", root, "-o", folder, "./cmd/prefixcode")
	if out, err := build.CombinedOutput(); err != nil {
		panic(fmt.Sprintf("building the command: %v\n%s", err, out))
	}
	if err := os.Setenv("PATH", folder+string(filepath.ListSeparator)+os.Getenv("PATH")); err != nil {
		panic(err)
	}
	m.Run() // the test binary exits with its status once TestMain returns
}

func command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Env = append(cmd.Environ(), "GOARCH=") // what a test builds must run here, even if the test is emulated
	return cmd
}
