// Package host finds out how many cores and how much memory this process may
// use: the least that the machine, its control group and Slurm allow.
package host

import (
	"io/fs"
	"math"
	"os"
	"path"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// unlimited stands for a limit that is not set, or cannot be read.
const unlimited = math.MaxInt64

// Cores is at least 1. Go's runtime has already heeded the control group and
// the affinity mask, but not every cluster enforces its allocations with those.
func Cores() int { return int(min(int64(runtime.GOMAXPROCS(0)), slurmCores(os.Getenv))) }

// Memory is in bytes. Of the machine's own, a quarter is left to other programs.
func Memory() int64 {
	const mebibyte = 1 << 20
	return min(physicalMemory()/4*3, cgroupMemory(os.DirFS("/")), slurmMemory(os.Getenv)) / mebibyte * mebibyte
}

func slurmCores(getenv func(string) string) int64 {
	return min(limitOf(getenv("SLURM_CPUS_PER_TASK")), limitOf(getenv("SLURM_CPUS_ON_NODE")))
}

func slurmMemory(getenv func(string) string) int64 {
	mebibytes := limitOf(getenv("SLURM_MEM_PER_NODE"))
	if perCore, cores := limitOf(getenv("SLURM_MEM_PER_CPU")), slurmCores(getenv); perCore < unlimited/cores {
		mebibytes = min(mebibytes, perCore*cores)
	}
	if mebibytes > unlimited>>20 {
		return unlimited
	}
	return mebibytes << 20
}

// cgroupMemory reads both versions of control groups. The groups above this one
// count too, and in a container only the topmost may be visible.
func cgroupMemory(root fs.FS) int64 {
	least := int64(unlimited)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // other systems have none
	for line := range strings.Lines(string(groups)) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		mount, file := "sys/fs/cgroup", "memory.max"
		if slices.Contains(strings.Split(controllers, ","), "memory") {
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		for group = path.Join("/", group); ; group = path.Dir(group) {
			limit, _ := fs.ReadFile(root, path.Join(mount, group, file))
			least = min(least, limitOf(string(limit)))
			if group == "/" {
				break
			}
		}
	}
	return least
}

// limitOf takes "max", 0 and the empty string to mean no limit.
func limitOf(text string) int64 {
	if n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64); err == nil && n > 0 {
		return n
	}
	return unlimited
}
