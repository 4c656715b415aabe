package chart

import (
	"slices"
	"unsafe"
)

func bytesOf[T any](s []T) int {
	var element T
	return len(s) * int(unsafe.Sizeof(element))
}

// lengthen makes a list one longer, and returns the new entry with whatever was left
// there. Setting its fields in place is much faster than appending a struct whose
// fields were just set, which stalls the processor.
func lengthen[T any](list *[]T) *T {
	n := len(*list)
	if n == cap(*list) {
		*list = slices.Grow(*list, 1)
	}
	*list = (*list)[:n+1]
	return &(*list)[n]
}
