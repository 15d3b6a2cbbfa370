package memory

import (
	"slices"
	"testing"
	"testing/fstest"
)

func TestLimitsOfLinux(t *testing.T) {
	root := fstest.MapFS{}
	for name, text := range map[string]string{
		"proc/self/limits": "Max data size  unlimited  unlimited  bytes\nMax address space  9000  unlimited  bytes\n",
		"proc/self/status": "VmSize:\t 2 kB\nVmData:\t 1 kB\n",
		"proc/meminfo":     "MemAvailable:  3 kB\nSwapFree:  1 kB\n",
		"proc/self/cgroup": "3:cpu:/\n2:memory:/hidden\n0::/a/b\n",
		"sys/fs/cgroup/memory/memory.limit_in_bytes": "700\n",
		"sys/fs/cgroup/memory/memory.stat":           "total_rss_huge 5\ntotal_rss 100\n",
		"sys/fs/cgroup/a/b/memory.max":               "max\n",
		"sys/fs/cgroup/a/memory.max":                 "500\n",
		"sys/fs/cgroup/a/memory.stat":                "anon 200\nfile 300\n",
	} {
		root[name] = &fstest.MapFile{Data: []byte(text)}
	}
	got := slices.DeleteFunc(limitsIn(root), func(l limit) bool { return l.name == "a 32-bit address space" })
	want := []limit{{"ulimit -v", 9000 - 2048, true}, {"the system", 4096, false}, {"the control group's limit", 600, false}, {"the control group's limit", 300, false}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
