//go:build !linux && !darwin && !windows

package memory

import "math"

func limits() []limit {
	return []limit{{"the address space", min(math.MaxInt, 1<<47) - class("total"), true}}
}
