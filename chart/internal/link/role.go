package link

import "slices"

// A Role numbers the places in which the prefixes hold their daughters.
type Role int32

// Roles say what a pattern can do with an instance that holds one of its daughters.
type Roles struct {
	Steps    ByRole[Step]     // by the role of the anchor
	Joins    ByRole[Join]     // likewise
	Partners ByRole[Daughter] // by the role of the first symbol, the resumed daughters of the rest
}

// A Join is an extension by a further resumed daughter. The instance that holds the
// anchor must hold that one too, and so tells which thread it extends.
type Join struct {
	Held   int32 // an index into the Holds of the instance's prefix
	Longer PatternID
}

// ByRole files values under roles.
type ByRole[T comparable] struct {
	filter uint64 // a bit for each role, modulo 64; most other roles fail on that
	roles  []Role // of each value, ascending
	values []T
}

// MayHave is true for the roles that have values, and for few others.
func (b *ByRole[T]) MayHave(r Role) bool { return b.filter>>(r&63)&1 != 0 }

// Of returns the values for a role.
func (b *ByRole[T]) Of(r Role) []T {
	first, end := span(b.roles, r)
	return b.values[first:end]
}

// span returns where a role stands among some ascending ones, or would stand.
func span(roles []Role, r Role) (first, end int) {
	// By hand, since the call of slices.BinarySearch shows in profiles.
	for end = len(roles); first < end; {
		if middle := int(uint(first+end) / 2); roles[middle] < r {
			first = middle + 1
		} else {
			end = middle
		}
	}
	for end < len(roles) && roles[end] == r {
		end++
	}
	return first, end
}

func (b *ByRole[T]) add(r Role, value T) {
	_, end := span(b.roles, r)
	b.filter |= 1 << (r & 63)
	b.roles = slices.Insert(b.roles, end, r)
	b.values = slices.Insert(b.values, end, value)
}

func (b *ByRole[T]) addOnce(r Role, value T) {
	if !slices.Contains(b.Of(r), value) {
		b.add(r, value)
	}
}
