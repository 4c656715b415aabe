package hugepage

import (
	"unsafe"
)

// Make is make for a table that may be large. Memory that is never touched costs nothing,
// so a table that is cut to length 0 may be generous.
func Make[T any](length int) []T {
	table := make([]T, length)
	Advise(table)
	return table
}

// Grow returns a table with room for more elements. If it had none, it is at least doubled.
func Grow[T any](table []T, more int) []T {
	if more <= cap(table)-len(table) {
		return table
	}
	return append(Make[T](len(table) + max(more, len(table)))[:0], table...)
}

// Append is append, which would copy a table of millions five times over as it grows by quarters.
func Append[T any](table []T, last T) []T {
	if len(table) == cap(table) {
		const least = 16
		table = Grow(table, least)
	}
	return append(table, last)
}

// Clone is slices.Clone for a table that may be large.
func Clone[T any](table []T) []T {
	if table == nil {
		return nil
	}
	if !isLarge(table) {
		// The compiler makes one call of these, which skips some clearing and write barriers.
		clone := make([]T, len(table))
		copy(clone, table)
		return clone
	}
	return append(Make[T](len(table))[:0], table...)
}

// isLarge reports whether a table is sure to hold a whole huge page.
func isLarge[T any](table []T) bool {
	var element T
	return len(table)*int(unsafe.Sizeof(element)) >= 2*pageSize
}
