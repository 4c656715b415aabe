// Package hooks lets a public type share its tables with the rest of the module
// without exporting them, so that tuning them breaks no program.
//
// The type embeds a [Hidden] under an unexported name:
//
//	type Cover struct{ tables }
//	type tables = hooks.Hidden[cfg.Cover]
//
// Open(c) is then its *cfg.Cover. Other modules cannot import this package, and
// so see a type without fields.
package hooks

// A Hidden holds a value that only [Open] reaches.
type Hidden[T any] struct{ value T }

func (h *Hidden[T]) open() *T { return &h.value }

// Open returns the value that owner hides.
func Open[T any](owner interface{ open() *T }) *T { return owner.open() }

// New returns an Owner that hides value and is otherwise zero, as in
// New[forest.Forest](graph). The other type arguments are inferred.
func New[Owner, T any, P interface {
	*Owner
	open() *T
}](value T) P {
	owner := P(new(Owner))
	*owner.open() = value
	return owner
}
