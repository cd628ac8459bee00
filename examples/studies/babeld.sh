#!/usr/bin/env bash
# Sets the model `babel` beside the real babeld, and prints the table of docs/evidence/validation.md.
# Usage: babeld.sh OUT. It needs babeld and jq, and takes about seven minutes on a quiet machine.
# Results that are already in OUT are kept.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
out=${1:?usage: babeld.sh OUT}
# A checkout has the launcher at its top, and the archive in bin.
hoplab=${HOPLAB:-$here/../../hoplab}
[ -f "$hoplab" ] || hoplab=$here/../../bin/hoplab
for program in babeld jq; do
  command -v $program >/dev/null || { echo "babeld.sh: $program is not installed" >&2; exit 2; }
done

# Up to twenty JVMs run side by side.
export JAVA_OPTS=${JAVA_OPTS:--Xmx256m}

model_runs=10
daemon_runs=5
networks=(village.json grid:5x5 ring:12)
declare -A relay=([village.json]=market6 [grid:5x5]=12 [ring:12]=0)
declare -A options=(
  [babel]="--protocol babel"
  [unsafe]="--protocol babel --set babel.safe-restart=false"
  [babeld]="--protocol daemon")

# run NETWORK WHO KIND SEED. The kind `together` powers all nodes on at once. In `faults` they come
# on within 5 s, then the relay is without power for 5 s, and later it dies.
run() {
  local topology=$1 result=$out/${1/:/-}-$2-$3-$4.json
  local scenario=(--until 40s)
  [ -s "$result" ] && return
  [ "$1" = village.json ] && topology=$here/../village.json
  [ "$3" = faults ] && scenario=(--set boot.spread=5s --faults "$out/${1/:/-}.csv" --until 200s)
  # shellcheck disable=SC2086 # The options are several words.
  "$hoplab" run ${options[$2]} --topology "$topology" "${scenario[@]}" --seed "$4" --json \
    >"$result" 2>"${result%.json}.log" || [ -s "$result" ] || cat "${result%.json}.log" >&2
}

mkdir -p "$out"
for network in "${networks[@]}"; do
  node=${relay[$network]}
  printf 'time,action,node\n60,node-down,%s\n65,node-up,%s\n120,node-down,%s\n' \
    "$node" "$node" "$node" >"$out/${network/:/-}.csv"
done

for network in "${networks[@]}"; do
  for seed in $(seq $model_runs); do
    run "$network" babel together "$seed" &
    run "$network" babel faults "$seed" &
    run "$network" unsafe faults "$seed" &
    wait
  done
done

# Daemons are light once they run, so the runs overlap. Only their launches are kept apart.
for kind in faults together; do
  for seed in $(seq $daemon_runs); do
    for network in "${networks[@]}"; do
      [ -s "$out/${network/:/-}-babeld-$kind-$seed.json" ] && continue
      run "$network" babeld $kind "$seed" &
      sleep 6
    done
  done
done
wait

# cells FILTER RESULT... prints the median and range of each figure that the filter picks.
cells() {
  jq -rs "
    def text: if isinfinite then \"never\"
      elif . < 1 then . * 100 | round / 100 elif . < 10 then . * 10 | round / 10 else round end;
    def cell: map(. // infinite) | sort
      | \"\((.[(length - 1) / 2 | floor] + .[length / 2 | floor]) / 2 | text) (\(first | text)-\(last | text))\";
    map([$1]) | transpose | map(cell) | join(\" | \")" "${@:2}"
}

declare -A label=([babel]='`babel`' [unsafe]='`babel`, no safe restart' [babeld]=babeld)
echo '| Network | Protocol | Runs | Start, 90 % | 99 % | Reboot, 90 % | 99 % | Dead relay, 90 % | 99 % |'
echo '| --- | --- | --- | --- | --- | --- | --- | --- | --- |'
for network in "${networks[@]}"; do
  for who in babel unsafe babeld; do
    results=("$out/${network/:/-}-$who-faults"-*.json)
    echo "| \`$network\` | ${label[$who]} | $(jq -s length "${results[@]}") |" \
      "$(cells '(.timeTo, .epochs[-2].repairTo, .epochs[-1].repairTo) | .["90", "99"]' "${results[@]}") |"
  done
done
echo
echo '| Network | Protocol | Runs | Start at once, 90 % | 99 % |'
echo '| --- | --- | --- | --- | --- |'
for network in "${networks[@]}"; do
  for who in babel babeld; do
    results=("$out/${network/:/-}-$who-together"-*.json)
    echo "| \`$network\` | ${label[$who]} | $(jq -s length "${results[@]}") |" \
      "$(cells '.timeTo["90", "99"]' "${results[@]}") |"
  done
done
echo
jq -rs '"In the runs of babeld the median lag was at most \(map(.host.medianLagSeconds) | max * 1e4 | ceil / 10) ms,"
  + " and the longest \(map(.host.maxLagSeconds) | max * 100 | ceil / 100) s."' "$out"/*-babeld-*.json
