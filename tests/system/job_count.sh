#!/usr/bin/env bash
# The build's job count, on a made-up machine of 16 cores and 64 GB.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$(readlink -f "$0")")/../../scripts/common.sh"
unset CMAKE_BUILD_PARALLEL_LEVEL
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

# shellcheck disable=SC2317 # Run by `job_count`.
nproc() {
  echo 16
}

# expect JOBS GROUPS [FILE TEXT]...
expect() {
  local jobs=$1 system
  system=$(mktemp -d -p "$folder")
  mkdir -p "$system/proc/self"
  echo "MemAvailable: $((64 << 20)) kB" >"$system/proc/meminfo"
  echo "$2" >"$system/proc/self/cgroup"
  while (($# > 2)); do
    shift 2
    install -D <(echo "$2") "$system/sys/fs/cgroup/$1"
  done
  diff <(echo "$jobs") <(job_count "$system")
}

expect 16 0::/ cpu.max 'max 100000' memory.max max
expect 2 0::/ cpu.max '150000 100000'
expect 1 0::/a/b a/b/cpu.max '400000 100000' a/cpu.max '20000 100000'
expect 3 0::/a a/memory.max $((3 << 30))
expect 1 0::/a a/memory.max $((1 << 29))
expect 16 1:cpu:/ cpu/cpu.cfs_quota_us -1 cpu/cpu.cfs_period_us 100000
expect 4 2:cpu,cpuacct:/docker/1f cpu,cpuacct/cpu.cfs_quota_us 200000 cpu,cpuacct/cpu.cfs_period_us 50000
expect 5 4:memory:/a memory/a/memory.limit_in_bytes $((5 << 30)) memory/memory.limit_in_bytes 9223372036854771712
echo "The quotas count."
