# shellcheck shell=bash
# What the scripts share: the packages, and the build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

program_packages=(
  g++ pkg-config libboost-dev
  coinor-libcbc-dev coinor-libcgl-dev coinor-libclp-dev coinor-libosi-dev coinor-libcoinutils-dev
  zlib1g-dev libbz2-dev liblapack-dev libfmt-dev libcli11-dev nlohmann-json3-dev
  libabsl-dev libicu-dev libtbb-dev libhwy-dev libpugixml-dev
)
# `a|b` is a package that Debian and Ubuntu have renamed from b to a.
build_packages=("${program_packages[@]}" cmake ninja-build 'libcatch2-dev|catch2' libgmp-dev)

say() {
  echo "$*" >&2
}

is_installed() {
  local name
  for name in ${1//|/ }; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status} ' "$name" 2>/dev/null) =~ (^| )installed ]] && return 0
  done
  return 1
}

is_available() {
  [[ $(LC_ALL=C apt-cache policy "$1" 2>/dev/null) =~ Candidate:\ [0-9] ]]
}

# The name by which this release knows a package.
local_name() {
  if [[ $1 == *'|'* ]] && is_available "${1%|*}"; then
    echo "${1%|*}"
  else
    echo "${1#*|}"
  fi
}

# One to a line; none on a system without dpkg.
missing_packages() {
  local package
  command -v dpkg-query >/dev/null || return 0
  for package in "$@"; do
    is_installed "$package" || echo "$package"
  done
}

install_packages() {
  local package missing=() names=() as_root=()
  if ! command -v dpkg-query >/dev/null; then
    say "This is not Debian or Ubuntu. Going on as if the equivalents of these were installed: $*"
    return
  fi
  mapfile -t missing < <(missing_packages "$@")
  ((${#missing[@]})) || return 0
  if [[ $(id -u) != 0 ]]; then
    if ! command -v sudo >/dev/null; then
      say "Packages are missing, and there is no sudo. As root, install: ${missing[*]//|/ or }"
      exit 1
    fi
    as_root=(sudo)
  fi
  say "Installing the missing packages: ${missing[*]//|/ or }"
  # One unreachable source fails the update, though the others may have all we need.
  "${as_root[@]}" apt-get update -qq >&2 || say "Some package lists could not be updated."
  for package in "${missing[@]}"; do
    names+=("$(local_name "$package")")
  done
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --yes --no-install-recommends "${names[@]}" >&2 </dev/null
}

# Keeps only the library itself, which needs nothing else of the wheel.
unpack_highs_wheel() (
  folder=$(mktemp -d)
  trap 'rm -rf "$folder"' EXIT
  python3 -m pip --version &>/dev/null || install_packages python3-pip
  python3 -m pip download --quiet --disable-pip-version-check --retries 1 --no-deps --only-binary :all: \
    --require-hashes --requirement "$root/scripts/highs-wheel.txt" --dest "$folder" >&2 </dev/null &&
    python3 -m zipfile --extract "$folder"/*.whl "$folder" &&
    mv "$folder"/*.data/purelib/highsbox/highs_dist/lib/libhighs.so "$build/"
)

# HiGHS is optional, so a failure is only a note, and is not tried again at each run. The build folder must exist.
# The wheel comes first, since Debian 13's package is too old for bmc to use its presolve.
install_highs() {
  [[ -z ${BMC_HIGHS:-} && ! -e $build/libhighs.so && ! -e $build/without-highs-wheel ]] || return 0
  say "Fetching HiGHS."
  unpack_highs_wheel && return
  touch "$build/without-highs-wheel"
  is_available libhighs-dev && (install_packages libhighs-dev) && return
  say "Note: HiGHS could not be fetched; bmc works without it. Remove $build/without-highs-wheel to try again."
}

# The folders of this process's control groups for one controller, and their parents, in either version of the
# hierarchy. The second argument stands for the root of the file system.
control_groups() {
  local controllers path mount
  [[ -r $2/proc/self/cgroup ]] || return 0
  while IFS=: read -r _ controllers path; do
    [[ -z $controllers || ,$controllers, == *,$1,* ]] || continue
    mount=$2/sys/fs/cgroup/$controllers
    [[ -d $mount ]] || mount=$2/sys/fs/cgroup/$1
    while [[ $path == /?* ]]; do
      echo "$mount$path"
      path=${path%/*}
    done
    echo "$mount"
  done <"$2/proc/self/cgroup"
}

# One job for each core, as far as the memory goes at 1 GB a job. A container's limits count too.
# An argument stands for the root of the file system.
# shellcheck disable=SC2120 # Only its test gives one.
job_count() {
  if [[ -n ${CMAKE_BUILD_PARALLEL_LEVEL:-} ]]; then
    echo "$CMAKE_BUILD_PARALLEL_LEVEL"
    return
  fi
  local system=${1:-} folder text limits
  limits=("$(nproc)" "$(awk '/^MemAvailable:/ { print int($2 / 2^20) }' "$system/proc/meminfo")")
  while read -r folder; do
    text=$(cat "$folder"/memory.{max,limit_in_bytes} 2>/dev/null || true)
    [[ ! $text =~ ^[0-9]+$ ]] || limits+=($((text >> 30)))
  done < <(control_groups memory "$system")
  while read -r folder; do
    text=$(cat "$folder"/cpu.{max,cfs_quota_us,cfs_period_us} 2>/dev/null || true)
    [[ ! $text =~ ^([0-9]+)[[:space:]]([0-9]+)$ ]] || limits+=($(((BASH_REMATCH[1] - 1) / BASH_REMATCH[2] + 1)))
  done < <(control_groups cpu "$system")
  printf '%s\n' "${limits[@]}" | awk 'NF && (NR == 1 || $1 < least) { least = $1 } END { print least < 1 ? 1 : least }'
}

# Arguments go to CMake. A build folder that exists keeps its generator.
configure() {
  install_packages "${build_packages[@]}"
  if [[ ! -f $build/CMakeCache.txt ]]; then
    cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING "$@" >&2
  elif (($#)) || [[ ! -f $build/compile_commands.json ]]; then
    cmake -S "$root" -B "$build" --log-level=WARNING "$@" >&2
  fi
}

# Makes `build` a folder whose commands compile each source alone, and with no header but those that it includes.
configure_plainly() {
  build=$root/build-plain
  configure -DBMC_QUICK_BUILD=OFF -DBMC_WERROR=ON
}

build_target() {
  cmake --build "$build" --parallel "$(job_count)" --target "$1" >&2 </dev/null
}
