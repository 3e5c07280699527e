#!/usr/bin/env bash
# usage: ranks.sh BMC
# One, two and three ranks on this machine must print the same, and an error must be printed once.
set -euo pipefail
bmc=$1
models=$(dirname "$(readlink -f "$0")")/../../models
skipped=77
[[ $(SLURM_STEP_NUM_TASKS=2 SLURM_PROCID=1 "$bmc" "$models/fctp.bmod" --quiet) == 'optimal 350' ]]
command -v mpirun >/dev/null || exit $skipped

# Open MPI 5 refuses to be held to the loopback interface.
loopback=(--mca oob_tcp_if_include lo)
[[ $(mpirun --version) =~ \)\ [1-4]\. ]] || loopback=()

launch() {
  timeout 60 mpirun --allow-run-as-root --oversubscribe --mca btl self,vader --mca pml ob1 "${loopback[@]}" \
    -n "$@" </dev/null
}

on_ranks() {
  launch "$1" "$bmc" "${@:2}"
}

# Leaves out the times, and the note on the messages.
steady() {
  sed -E '/ ranks, a round of the blocks/d; s/^( +[0-9]+ .*) [0-9.]+$/\1/'
}

for model in farmer fctp integer_recourse; do
  alone=$("$bmc" "$models/$model.bmod" | steady)
  grep -q '^status  *optimal' <<<"$alone"
  for ranks in 1 2 3; do
    output=$(on_ranks $ranks "$models/$model.bmod")
    ((ranks == 1)) || grep -q "On $ranks ranks" <<<"$output"
    diff <(echo "$alone") <(steady <<<"$output")
  done
done
[[ $(on_ranks 3 "$models/missing.bmod" 2>&1 | grep -c 'error: cannot read' || true) == 1 ]]
[[ $(launch 2 env BMC_MPI=off "$bmc" "$models/fctp.bmod" --quiet | grep -c 'optimal 350') == 2 ]]

if [[ -n ${THREADLESS_MPI:-} ]]; then
  output=$(launch 2 env LD_PRELOAD="$THREADLESS_MPI" "$bmc" "$models/farmer.bmod" --threads 4 2>&1)
  [[ $(grep -c 'allows no threads' <<<"$output") == 1 && $output == *'On 2 ranks'* ]]
fi

# Ctrl-C on rank 0, while it waits for a model that never comes, ends the other rank too.
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
mkfifo "$folder/m.bmod"
# shellcheck disable=SC2016 # Each rank expands them.
launch 2 sh -c 'echo $$ >"$1/$OMPI_COMM_WORLD_RANK"; exec "$0" "$1/m.bmod"' "$bmc" "$folder" 2>"$folder/errors" &
exec 3>"$folder/m.bmod"
kill -INT "$(<"$folder/0")"
code=0
wait $! || code=$?
((code == 4))
grep -q 'interrupted while reading' "$folder/errors"
echo "1, 2 and 3 ranks agree."
