package simd

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestWithin(t *testing.T) {
	narrower := Portable
	for _, set := range Available() {
		require.Equal(t, set, Within(set.Bits()))
		if set != Portable {
			require.Equal(t, narrower, Within(set.Bits()-1))
		}
		narrower = set
	}
	require.Equal(t, narrower, Widest())
}

// Each instruction that package neon encodes by itself has a comment that says what it
// should be. LLVM's disassembler must read it so.
func TestEncodingsAgainstLLVM(t *testing.T) {
	if _, err := exec.LookPath("llvm-mc"); err != nil {
		t.Skip("llvm-mc is not installed")
	}
	word := regexp.MustCompile(`WORD \$0x(..)(..)(..)(..) // (.*)`)
	for _, path := range []string{"../bound/minplus/minplus_arm64.s", "../../model/internal/vector/vector_arm64.s"} {
		assembly, err := os.ReadFile(path)
		require.NoError(t, err)
		var input strings.Builder
		var want []string
		for _, m := range word.FindAllStringSubmatch(string(assembly), -1) {
			fmt.Fprintf(&input, "0x%s 0x%s 0x%s 0x%s\n", m[4], m[3], m[2], m[1])
			want = append(want, m[5])
		}
		require.NotEmpty(t, want, path)
		require.Len(t, want, strings.Count(string(assembly), "WORD"), path)
		require.Equal(t, want, disassemble(t, input.String()), path)
	}
}

func disassemble(t *testing.T, bytes string) (instructions []string) {
	cmd := exec.Command("llvm-mc", "--disassemble", "--triple=aarch64")
	cmd.Stdin = strings.NewReader(bytes)
	output, err := cmd.Output()
	require.NoError(t, err)
	for line := range strings.Lines(string(output)) {
		if instruction := strings.Join(strings.Fields(line), " "); instruction != ".text" {
			instructions = append(instructions, instruction)
		}
	}
	return instructions
}
