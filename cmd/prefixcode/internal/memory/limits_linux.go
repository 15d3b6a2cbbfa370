package memory

import (
	"io/fs"
	"math/bits"
	"os"
	"path"
	"strconv"
	"strings"
)

func limits() []limit { return limitsIn(os.DirFS("/")) }

func limitsIn(root fs.FS) (found []limit) {
	read := func(name ...string) string {
		text, _ := fs.ReadFile(root, path.Join(name...)) // a missing file sets no limit
		return string(text)
	}
	add := func(name string, most, used int64, address bool) {
		if most > 0 && most < 1<<60 {
			found = append(found, limit{name, most - used, address})
		}
	}
	rlimits := read("proc/self/limits")
	status := read("proc/self/status")
	system := read("proc/meminfo")
	add("ulimit -v", after(rlimits, "Max address space"), after(status, "VmSize:")<<10, true)
	add("ulimit -d", after(rlimits, "Max data size"), after(status, "VmData:")<<10, true)
	if bits.UintSize == 32 {
		used := after(status, "VmSize:") << 10
		if used >= 1<<32 { // the figure is an emulator's own
			used = class("total")
		}
		add("a 32-bit address space", 3<<30, used, true)
	}
	if available := after(system, "MemAvailable:"); available > 0 {
		add("the system", (available+after(system, "SwapFree:"))<<10, 0, false)
	}
	for line := range strings.Lines(read("proc/self/cgroup")) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controller, group, _ := strings.Cut(line, ":")
		most, used := "memory.max", "anon " // cached files give way, so they do not count
		if controller == "memory" {
			most, used = "memory.limit_in_bytes", "total_rss "
		} else if controller != "" {
			continue
		}
		for group = path.Join("/", group); ; group = path.Dir(group) {
			dir := path.Join("sys/fs/cgroup", controller, group)
			add("the control group's limit", after(read(dir, most), ""), after(read(dir, "memory.stat"), used), false)
			if group == "/" {
				break
			}
		}
	}
	return found
}

// after returns the number that follows the label at the start of a line, or 0 for a word such as "unlimited".
func after(text, label string) int64 {
	_, rest, _ := strings.Cut("\n"+text, "\n"+label)
	for field := range strings.FieldsSeq(rest) {
		number, _ := strconv.ParseInt(field, 10, 64)
		return number
	}
	return 0
}
