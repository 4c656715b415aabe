package host

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"
)

func TestCgroupMemory(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		unlimited: {"proc/self/cgroup": "0::/job\n", "sys/fs/cgroup/job/memory.max": "max\n"},
		1000: {
			"proc/self/cgroup":                  "0::/job/step\n",
			"sys/fs/cgroup/job/step/memory.max": "max\n", "sys/fs/cgroup/job/memory.max": "1000\n",
		},
		2000: {
			"proc/self/cgroup":                           "5:cpu:/other\n4:memory:/docker/abc\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "2000\n", "sys/fs/cgroup/other/memory.max": "1\n",
		},
	} {
		root := fstest.MapFS{}
		for name, content := range files {
			root[name] = &fstest.MapFile{Data: []byte(content)}
		}
		require.Equal(t, want, cgroupMemory(root))
	}
}

func TestSlurmAllocation(t *testing.T) {
	for want, env := range map[int64]map[string]string{
		unlimited: {"SLURM_MEM_PER_NODE": "0", "SLURM_CPUS_ON_NODE": "4"},
		500 << 20: {"SLURM_MEM_PER_NODE": "500"},
		600 << 20: {"SLURM_MEM_PER_CPU": "200", "SLURM_CPUS_PER_TASK": "3", "SLURM_CPUS_ON_NODE": "12"},
	} {
		require.Equal(t, want, slurmMemory(func(name string) string { return env[name] }))
	}
	t.Setenv("SLURM_CPUS_PER_TASK", "1")
	t.Setenv("SLURM_MEM_PER_NODE", "10")
	require.Equal(t, 1, Cores())
	require.EqualValues(t, 10<<20, Memory())
}
