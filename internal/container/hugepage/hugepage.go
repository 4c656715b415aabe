// Package hugepage asks the system to back a large table with huge pages. The
// bound strides through its tables, and with small pages much of its time goes
// into page faults and address translation.
package hugepage

import "unsafe"

const pageSize = 2 << 20

// Advise marks the huge pages that lie wholly inside a table not yet touched.
func Advise[T any](table []T) {
	var element T
	if size := len(table) * int(unsafe.Sizeof(element)); size >= 2*pageSize {
		advise(unsafe.Pointer(unsafe.SliceData(table)), size)
	}
}

// MakeRoom doubles a large table that is nearly full, and returns any other as
// it is. Left to append, it would grow by quarters, each time into fresh pages.
func MakeRoom[T any](table []T) []T {
	var element T
	if len(table)*int(unsafe.Sizeof(element)) < 2*pageSize || len(table) < cap(table)-cap(table)/8 {
		return table
	}
	larger := make([]T, 0, 2*len(table))
	Advise(larger[:cap(larger)])
	return append(larger, table...)
}
