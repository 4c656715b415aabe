#!/usr/bin/env bash
# Tests glr-array.sh on real Slurm: one node on 127.0.0.1, with a configuration,
# a key and daemons of its own, which all go at the end. Run it as root, after
#
#   apt-get install slurmctld slurmd slurm-client munge
#
# It also runs the GNU parallel example of docs/runs.md, if that is installed.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

readonly port=${GLR_SLURM_PORT:-16817} # and the next
readonly patience=600                  # seconds for any one step
scratch=$(mktemp -d)
readonly scratch repository=$PWD
readonly job=(parse --format jsonl grammar.lcfrs corpus.txt) # some seconds a shard
daemons=()
export SLURM_CONF=$scratch/slurm.conf PATH=$scratch/bin:$PATH

fail() {
	echo "FAIL: $*" >&2
	tail -n 15 "$scratch"/*.log "$scratch"/*.shards/*.log >&2 || true
	exit 1
}

await() {
	local deadline=$((SECONDS + patience))
	until "$@"; do
		((SECONDS < deadline)) || fail "gave up waiting for: $*"
		sleep 0.2
	done
}

queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
has_checkpoint() { grep -qs '"read"' "$1"; }

stop() {
	if ((${#daemons[@]} == 3)) && ! queue_is_empty; then
		scancel --partition=test || true
		(await queue_is_empty) || true
	fi
	for ((i = ${#daemons[@]} - 1; i >= 0; i--)); do
		kill "${daemons[i]}" || true
		wait "${daemons[i]}" || true
	done
	rm -rf "$scratch"
}
trap stop EXIT

start() {
	"$@" >"$scratch/$1.log" 2>&1 &
	daemons+=($!)
}

start_slurm() {
	local host
	host=$(hostname -s)
	# NoInAddrAny makes the daemons listen where the host's name points.
	[[ $(getent ahostsv4 "$(hostname)") == 127.0.0.1\ * ]] || fail "the name of this host must resolve to 127.0.0.1"
	chmod 755 "$scratch" # as munged demands of the folder of its socket
	mkdir "$scratch/state" "$scratch/spool"
	cat >"$SLURM_CONF" <<-END
		ClusterName=glr
		SlurmctldHost=$host(127.0.0.1)
		SlurmctldPort=$port
		SlurmdPort=$((port + 1))
		CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
		SlurmUser=root
		# A requeued job waits until its credential has expired.
		AuthInfo=socket=$scratch/munge.socket,cred_expire=10
		StateSaveLocation=$scratch/state
		SlurmdSpoolDir=$scratch/spool
		SlurmctldPidFile=$scratch/slurmctld.pid
		SlurmdPidFile=$scratch/slurmd.pid
		MailProg=/bin/true
		ProctrackType=proctrack/linuxproc
		TaskPlugin=task/none
		SelectType=select/cons_tres
		SelectTypeParameters=CR_CPU_Memory
		SchedulerParameters=sched_interval=1,batch_sched_delay=0
		SlurmdParameters=config_overrides
		NodeName=$host NodeAddr=127.0.0.1 CPUs=3 RealMemory=3000
		PartitionName=test Nodes=ALL Default=YES DefMemPerCPU=1000
	END
	mungekey --create --keyfile="$scratch/munge.key"
	start munged --foreground --key-file="$scratch/munge.key" --socket="$scratch/munge.socket" \
		--pid-file="$scratch/munged.pid" --seed-file="$scratch/munged.seed"
	await test -S "$scratch/munge.socket"
	start slurmctld -D
	start slurmd -D
	await node_is_idle
}

# One task is killed midway, and one is warned of its time limit.
test_requeue() {
	local array
	read -r _ array _ < <("$repository/examples/slurm/glr-array.sh" 5-15:5 trees.jsonl -- "${job[@]}")
	await has_checkpoint trees.jsonl.shards/shard10-trees.jsonl.journal
	kill -KILL "$(glr_of "${array}_10")"
	await has_checkpoint trees.jsonl.shards/shard15-trees.jsonl.journal
	scancel --batch --signal=USR1 "${array}_15"
	await queue_is_empty
	for task in 10 15; do
		grep -E 'sentences \([1-9][0-9]* earlier, [1-9]' "trees.jsonl.shards/$task.log" || fail "task $task was not resumed midway"
	done
	grep 'from 3 shards' trees.jsonl.shards/merge.log || fail "the merge did not finish"
	gzip -dc single.gz | cmp - trees.jsonl || fail "the merged output is not that of a single run"
	grep -q '"max-memory":"250MiB"' trees.jsonl.shards/shard5-trees.jsonl.journal || fail "the task did not heed its allocation"
}

glr_of() {
	local id pid
	id=$(squeue --noheader --jobs="$1" --format=%A)
	for pid in $(scontrol listpids "$id" | awk -v id="$id" '$2 == id { print $1 }'); do
		if [[ $(cat "/proc/$pid/comm" 2>/dev/null) == glr ]]; then echo "$pid"; fi
	done
}

# The merge names a cancelled task, and submitting the run again mends it.
test_cancel() {
	local array submit=("$repository/examples/slurm/glr-array.sh" 0-1 trees.gz -- "${job[@]}")
	read -r _ array _ < <("${submit[@]}")
	await test -e trees.gz.shards/shard1-trees.gz.journal
	scancel "${array}_1"
	await queue_is_empty
	grep 'shard 2/2, .* is unfinished' trees.gz.shards/merge.log || fail "the merge did not name the cancelled task"
	"${submit[@]}"
	await queue_is_empty
	grep 'earlier, 0 in' trees.gz.shards/0.log || fail "the finished task was done again"
	cmp single.gz trees.gz || fail "the merged output is not that of a single run"
}

test_parallel() {
	mkdir parallel
	ln -s "$repository/testdata" parallel/
	cd parallel
	sed -n '/^## GNU parallel/,/^## /p' "$repository/docs/runs.md" | sed -n '/^```sh/,/^```$/{/^```/!p}' | PARALLEL_HOME=$PWD bash -e
	glr parse testdata/demo.lcfrs testdata/demo.txt | cmp - trees.dbr || fail "GNU parallel gave other trees"
}

go build -o "$scratch/bin/" ./cmd/glr
cd "$scratch"
printf 'S(x y) -> S(x) S(y)\nS("a") ->\n' >grammar.lcfrs
awk 'BEGIN { for (i = 0; i < 3000; i++) { s = i % 97 ? "a" : "b"; for (n = i * 37 % 120; n > 0; n--) s = s " a"; print s } }' >corpus.txt
glr "${job[@]}" -o single.gz
start_slurm
test_requeue
test_cancel
if command -v parallel >/dev/null; then test_parallel; else echo "GNU parallel is not installed: that test is skipped"; fi
echo "all passed in $SECONDS s"
