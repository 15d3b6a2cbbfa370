// Package testtool holds what the tests of several packages share.
package testtool

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"testing"
)

// Run returns what the program prints for the input. It skips the test if the
// program is missing, unless PREFIXCODE_REQUIRE_TOOLS is set, as it is in CI.
func Run(t testing.TB, input []byte, program string, args ...string) ([]byte, error) {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil && os.Getenv("PREFIXCODE_REQUIRE_TOOLS") == "" {
		t.Skipf("%s is not installed", program)
	}
	var stderr bytes.Buffer
	cmd := command(program, args...)
	cmd.Stdin = bytes.NewReader(input)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return out, fmt.Errorf("%s: %w: %s", program, err, &stderr)
	}
	return out, nil
}

// Rounds returns how many random problems a test draws: all, or a fifth under
// -short, as rapid does.
func Rounds(all int) int {
	if testing.Short() {
		return all / 5
	}
	return all
}

// Seeded is a TestMain that fixes the seed and the number of checks of rapid's
// property tests. Flags on the command line override it.
func Seeded(m *testing.M, checks int) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", strconv.Itoa(checks)), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}
