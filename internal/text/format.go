package text

import (
	"bytes"
	"encoding/json"
	"fmt"
)

// Plural returns "1 error" or "2 errors".
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// JSONLine encodes a value that holds only strings and finite numbers, and ends the line.
func JSONLine[T any](value T) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err)
	}
	return out.Bytes()
}
