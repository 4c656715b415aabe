package hugepage

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

func advise(start unsafe.Pointer, size int) {
	memory := unsafe.Slice((*byte)(start), size)
	skip := int(-uintptr(start) % pageSize)
	// This is only advice: where the kernel refuses it, nothing changes.
	_ = unix.Madvise(memory[skip:size-(size-skip)%pageSize], unix.MADV_HUGEPAGE)
}
