#!/usr/bin/env bash
# Sets the model `babel` beside the real babeld, and prints the table of docs/evidence/validation.md.
# Usage: babeld.sh OUT. It needs babeld and jq, and takes about six minutes on a quiet machine.
# Runs that are already in OUT are not repeated.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
out=${1:?usage: babeld.sh OUT}
# A checkout has the launcher at its top, and the archive in bin.
hoplab=${HOPLAB:-$here/../../hoplab}
[ -f "$hoplab" ] || hoplab=$here/../../bin/hoplab
for program in babeld jq; do
  command -v $program >/dev/null || { echo "babeld.sh: $program is not installed" >&2; exit 2; }
done

model_runs=20
daemon_runs=5
networks=(village grid ring)
declare -A topology=([village]=village.json [grid]=grid:5x5 [ring]=ring:12)
declare -A relay=([village]=market6 [grid]=12 [ring]=0)

mkdir -p "$out"
cd "$out"
cp "$here/../village.json" .
for network in "${networks[@]}"; do
  node=${relay[$network]}
  printf 'time,action,node\n60,node-down,%s\n65,node-up,%s\n' "$node" "$node" >"$network-reboot.csv"
  { cat "$network-reboot.csv" && echo "120,node-down,$node"; } >"$network-death.csv"
done

# daemon NETWORK KIND SEED OPTION... starts a run in the background. Daemons are light once they
# run, so the runs overlap, and only their launches are kept apart.
daemon() {
  local name=$1-babeld-$2-$3
  [ -s "$name.json" ] && return
  JAVA_OPTS=${JAVA_OPTS:--Xmx256m} "$hoplab" run --protocol daemon --topology "${topology[$1]}" \
    --seed "$3" "${@:4}" --json >"$name.json" 2>"$name.log" &
  sleep 7
}

# model NETWORK KIND OPTION...
model() {
  "$hoplab" sweep --protocol babel --topology "${topology[$1]}" --seeds $model_runs "${@:3}" \
    --out "$1-babel-$2" >"$1-babel-$2.log" 2>&1 || { cat "$1-babel-$2.log" >&2 && exit 1; }
}

for network in "${networks[@]}"; do
  model "$network" together --until 40s
  model "$network" faults --set boot.spread=5s --vary babel.safe-restart=true,false \
    --vary "faults+until=$network-reboot.csv+120s,$network-death.csv+200s"
done
for seed in $(seq $daemon_runs); do
  for network in "${networks[@]}"; do
    daemon "$network" faults "$seed" --set boot.spread=5s --faults "$network-death.csv" --until 200s
  done
done
for seed in $(seq $daemon_runs); do
  for network in "${networks[@]}"; do
    daemon "$network" together "$seed" --until 40s
  done
done
wait
for result in *-babeld-*.json; do
  [ -s "$result" ] || { cat "${result%.json}.log" >&2 && exit 1; }
done

# Reads a list of times for each run, and prints the median and the range of each position.
cells() {
  jq -rs '
    def text: if isinfinite then "never"
      elif . < 1 then . * 100 | round / 100 elif . < 10 then . * 10 | round / 10 else round end;
    def median: (.[(length - 1) / 2 | floor] + .[length / 2 | floor]) / 2;
    transpose | map(map(. // infinite) | sort | "\(median | text) (\(first | text)-\(last | text))")
    | join(" | ")'
}

# of_model SWEEP PATTERN COLUMN takes the times to 90 and 99 % from the rows that match.
of_model() {
  awk -F, -v pattern="$2" -v name="$3" '
    function time(share) { return $column[name share] == "" ? "null" : $column[name share] }
    NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
    $0 ~ pattern { print "[" time(90) "," time(99) "]" }' "$1/runs.csv" | cells
}

echo '| Network | Protocol | Runs | Start, 90 % | 99 % | Reboot, 90 % | 99 % | Dead relay, 90 % | 99 % |'
echo '| --- | --- | --- | --- | --- | --- | --- | --- | --- |'
declare -A label=([true]='`babel`' [false]='`babel`, no safe restart')
for network in "${networks[@]}"; do
  for safe in true false; do
    echo "| \`${topology[$network]}\` | ${label[$safe]} | $model_runs" \
      "| $(of_model "$network-babel-faults" ",$safe,$network-reboot" timeTo)" \
      "| $(of_model "$network-babel-faults" ",$safe,$network-reboot" lastRepairTo)" \
      "| $(of_model "$network-babel-faults" ",$safe,$network-death" lastRepairTo) |"
  done
  echo "| \`${topology[$network]}\` | babeld | $daemon_runs" \
    "| $(jq '[.timeTo, .epochs[-2:][].repairTo | .["90", "99"]]' "$network"-babeld-faults-*.json | cells) |"
done
echo
echo '| Network | Protocol | Runs | Start at once, 90 % | 99 % |'
echo '| --- | --- | --- | --- | --- |'
for network in "${networks[@]}"; do
  echo "| \`${topology[$network]}\` | \`babel\` | $model_runs | $(of_model "$network-babel-together" . timeTo) |"
  echo "| \`${topology[$network]}\` | babeld | $daemon_runs" \
    "| $(jq '[.timeTo["90", "99"]]' "$network"-babeld-together-*.json | cells) |"
done
echo
jq -rs '"In the runs of babeld the median lag was at most \(map(.host.medianLagSeconds) | max * 1e4 | ceil / 10) ms,"
  + " and the longest \(map(.host.maxLagSeconds) | max * 100 | ceil / 100) s."' ./*-babeld-*.json
