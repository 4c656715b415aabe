package text

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// sampleSize is how much of a file is searched for the signs of UTF-16.
const sampleSize = 1024

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

// utf16Order returns nil for any other encoding.
func utf16Order(e encoding.Encoding) binary.ByteOrder {
	switch e {
	case utf16LE:
		return binary.LittleEndian
	case utf16BE:
		return binary.BigEndian
	}
	return nil
}

// undoUTF16 returns in itself unless that is UTF-16. A byte-order mark stays, in UTF-8.
func undoUTF16(in *bufio.Reader, named encoding.Encoding) *bufio.Reader {
	head := sample(in)
	var found encoding.Encoding
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe")):
		found = utf16LE
	case bytes.HasPrefix(head, []byte("\xfe\xff")):
		found = utf16BE
	case utf16Order(named) != nil && !couldBeUTF8(head):
		found = named
	case isUTF16(head, binary.LittleEndian):
		found = utf16LE
	case isUTF16(head, binary.BigEndian):
		found = utf16BE
	default:
		return in
	}
	return newBuffer(transform.NewReader(in, found.NewDecoder()))
}

// sample returns the start of the input, and waits for no more than a line.
func sample(in *bufio.Reader) []byte {
	for n := 1; ; {
		head, err := in.Peek(min(max(n, in.Buffered()), sampleSize))
		halfAUnit := len(head)%2 == 1 && bytes.IndexByte(head, 0) >= 0
		if err != nil || len(head) == sampleSize || len(head) == in.Buffered() && bytes.ContainsAny(head, "\r\n") && !halfAUnit {
			return head
		}
		n = len(head) + 1
	}
}

// couldBeUTF8 allows for a character that is cut off at the end.
func couldBeUTF8(head []byte) bool {
	if len(head) == sampleSize {
		head = bytes.TrimRightFunc(head, func(r rune) bool { return r == utf8.RuneError })
	}
	return utf8.Valid(head) && bytes.IndexByte(head, 0) < 0
}

// isUTF16 goes by the white space, which text in any script has: in 16 bits it
// must outnumber what would be white space in 8. A single word must be Latin.
func isUTF16(head []byte, order binary.ByteOrder) bool {
	wide, narrow, latin := 0, 0, len(head) > 1
	for ; len(head) > 1; head = head[2:] {
		switch unit := order.Uint16(head); {
		case unit == ' ' || '\t' <= unit && unit <= '\r':
			wide++
		case unit < ' ':
			return false
		case unit > 0xff:
			latin = false
			if bytes.ContainsAny(head[:2], " \n") && isASCII(head[:2]) && min(head[0], head[1]) >= '\n' {
				narrow++
			}
		}
	}
	return len(head) == 0 && (latin || wide > narrow)
}
