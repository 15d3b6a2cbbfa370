package memory

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

var memoryStatus = windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")

func limits() []limit {
	var status struct { // MEMORYSTATUSEX
		size, _                                  uint32
		_, _, _, commitLeft, _, addressesLeft, _ int64
	}
	status.size = uint32(unsafe.Sizeof(status))
	if ok, _, _ := memoryStatus.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return nil
	}
	return []limit{{"the system", status.commitLeft, false}, {"the address space", status.addressesLeft, true}}
}
