//go:build !purego

package simd

import "golang.org/x/sys/cpu"

func vectorSets() []Set {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return nil
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512DQ:
		return []Set{AVX2, AVX512}
	}
	return []Set{AVX2}
}
