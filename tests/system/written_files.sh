#!/usr/bin/env bash
# usage: written_files.sh BMC
# CBC and GLPK must solve what `--write` writes to bmc's own optimum.
set -euo pipefail
bmc=$1
root=$(dirname "$(readlink -f "$0")")/../..
skipped=77
command -v cbc >/dev/null && command -v glpsol >/dev/null || exit $skipped
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

# An MPS file holds a maximisation negated.
agree() {
  awk -v a="$2" -v b="$3" -v sign="$sign" 'BEGIN { d = sign * a - b; exit !(b != "" && d * d <= 1e-12 * (1 + a * a)) }' && return
  echo "$model as $format: $1 gives '$3', bmc $2"
  exit 1
}

for model in models/{fctp,farmer,unbounded_master} tests/cases/{active-bounds,free-negative,maximize-bare-master,unbounded-master}; do
  optimum=$("$bmc" "$root/$model.bmod" --quiet | cut -d ' ' -f 2)
  for format in mps lp; do
    file=$folder/model.$format
    "$bmc" "$root/$model.bmod" --write "$file" >/dev/null
    sign=1
    if grep -q '^\* A maximisation' "$file"; then sign=-1; fi
    cbc "$file" -solve -solution "$folder/cbc.txt" >/dev/null
    agree CBC "$optimum" "$(awk '/^Optimal/ { print $NF }' "$folder/cbc.txt")"
    glpsol "--${format/mps/freemps}" "$file" --output "$folder/glpk.txt" >/dev/null
    agree GLPK "$optimum" "$(awk '/^Objective:/ { print $4 }' "$folder/glpk.txt")"
  done
done

# GLPK has no semicontinuous columns.
model=semi-integer format=mps sign=1
printf 'Min\n n\nst\n n >= 3.5\nBounds\n 3 <= n <= 9\nGen\n n\nSemi\n n\nEnd\n' >"$folder/semi.lp"
"$bmc" "$folder/semi.lp" --write "$folder/semi.mps" >/dev/null
cbc "$folder/semi.mps" -solve -solution "$folder/cbc.txt" >/dev/null
agree CBC 4 "$(awk '/^Optimal/ { print $NF }' "$folder/cbc.txt")"
echo "CBC and GLPK agree."
