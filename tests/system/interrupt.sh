#!/usr/bin/env bash
# usage: interrupt.sh BMC
# Ctrl-C must end work that never looks for it. A pipe that nobody serves is such work, and opening its other end
# waits until bmc is there.
set -euo pipefail
bmc=$(readlink -f "$1")
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

# Sends Ctrl-C to the last process that was started, and compares what it says.
expect() {
  local code=0 process=$!
  kill -INT $process
  wait $process || code=$?
  diff <(echo "4 $1") <(echo "$code $(<errors)")
}

# while_reading PIPE MODEL
while_reading() {
  mkfifo "$1"
  "$bmc" "$2" --json - >out 2>errors &
  exec 3>"$1"
  expect "bmc: interrupted while reading $2"
  exec 3>&-
  grep -q '"solves": \[\]' out
}

for file in m.bmod m.mps m.lp; do
  while_reading $file $file
done

printf 'NAME n\nROWS\n N cost\n G need\nCOLUMNS\n x cost 1 need 1\nRHS\n B need 1\nENDATA\n' >n.cor
while_reading n.tim n.cor

cat >solved.bmod <<'EOF'
variable z; equation least; least.. z =g= 7; model m /all/;
solve m minimizing z using lp;
set i /1*1000/; alias (i,j); parameter p(i,j); p(i,j) = 1; file begun, left_open /open.txt/; put left_open 'x';
while(1, putclose begun; display p, p, p, p);
EOF
"$bmc" solved.bmod --quiet --json solved.json --table solved.csv >out 2>errors &
until [[ -e begun.put ]]; do
  kill -0 $!
  sleep 0.05
done
expect 'bmc: interrupted at solved.bmod:4'
[[ $(<out) == 'optimal 7' && $(grep -c '"objective": 7' solved.json) == 1 && -s solved.csv && ! -e open.txt ]]
echo "Ctrl-C ends them all."
