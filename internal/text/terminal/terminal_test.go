package terminal

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWidth(t *testing.T) {
	for text, want := range map[string]int{
		"": 0, "Buch": 4, "één": 3, "e\u0301e\u0301n": 3, "日本語": 6, "ＡＢ": 4, "ｶﾅ": 2, "🙂": 2,
		"한": 2, "\u1112\u1161\u11ab": 2, "か\u3099": 2, "น้ำ": 2, "a\u200cb": 2,
	} {
		assert.Equal(t, want, Width(text), "%+q", text)
	}
}

func TestVisible(t *testing.T) {
	for text, want := range map[string]string{
		"e\u0301 <日>": "e\u0301 <日>", "a\u200cb": "a\u200cb",
		"\x1b[2J": "#U+001B#[2J", "\u009b\x7f\t\n": "#U+009B##U+007F##U+0009##U+000A#",
		"a\u202eb\u2028\uffff": "a#U+202E#b#U+2028##U+FFFF#", "\x9b": "\ufffd", "\u0301a": "◌\u0301a",
	} {
		assert.Equal(t, want, Visible(text), "%+q", text)
	}
}
