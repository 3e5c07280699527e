#!/usr/bin/env bash
# usage: highs.sh BMC
# bmc must work without HiGHS, and say why it has none.
set -euo pipefail
bmc=$1
model=$(dirname "${BASH_SOURCE[0]}")/../../models/fctp.bmod

# refuses WISH CAUSE
refuses() {
  local code=0 said
  said=$(BMC_HIGHS=$1 "$bmc" "$model" --solver highs 2>&1) || code=$?
  [[ $code == 2 && $said == *"HiGHS is not available: "*"$2"*"; install libhighs1"* ]]
  [[ $(BMC_HIGHS=$1 "$bmc" --version) == bmc*CBC*Clp*"no HiGHS: "*"$2"* ]]
  [[ $(BMC_HIGHS=$1 "$bmc" "$model" --mode direct --quiet) == 'optimal 350' ]]
}

refuses off 'BMC_HIGHS is off'
refuses "$model.so" "$model.so"
refuses libz.so.1 'no function Highs_versionMajor'
echo "It works without HiGHS."
