package memory

import "golang.org/x/sys/unix"

// macOS enforces no limit: it compresses and swaps, which is of use up to about twice the memory.
func limits() []limit {
	installed, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return nil
	}
	return []limit{{name: "the system", left: 2*int64(installed) - held()}}
}
