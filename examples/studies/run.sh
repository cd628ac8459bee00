#!/usr/bin/env bash
# The sweeps behind docs/findings.md. Usage: run.sh STUDY OUT [NETWORK]
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
hoplab=${HOPLAB:-$here/../../hoplab}
out=${2:?usage: run.sh growth|growth-large|tuning|queue|comparison|range-race OUT [NETWORK]}

case $1 in
  growth)
    "$hoplab" sweep --seeds 3 --out "$out" --vary \
      topology=chain:5,chain:20,chain:100,chain:400,grid:3x3,grid:5x5,grid:10x10,grid:32x32,random:10,random:30,random:100,random:1000
    ;;
  growth-large)
    "$hoplab" sweep --seeds 1 --out "$out" --vary topology=grid:100x100,random:10000
    ;;
  tuning)
    for cooldown in 15s,30s 2s,4s; do
      "$hoplab" sweep --topology grid:6x6 --seeds 20 --out "$out/cooldown-${cooldown%,*}" \
        --set pico-dv.cooldown-min="${cooldown%,*}" --set pico-dv.cooldown-max="${cooldown#*,}" \
        --vary pico-dv.hold=0s,1s,2s,3s,5s,10s,15s --vary wifi.radios=1,2
    done
    ;;
  queue)
    "$hoplab" sweep --topology grid:6x6 --flows random:10 --seeds 20 --out "$out" \
      --vary pico-dv.queue=1,2,4,16 --vary wifi.radios=1,2
    ;;
  comparison)
    network=${3:?give the Freifunk Leipzig map from meshnet-lab}
    "$hoplab" sweep "$here/comparison.conf" --topology "$network" --seeds 3 --out "$out" \
      --vary protocol=pico-dv,aodv,polywog,anycast-tree,gateway
    ;;
  range-race)
    # Faults set both directions alike, so each lopsided network is a file.
    mkdir -p "$out"
    files=()
    for quality in 0.02 0.05 0.1 0.2 0.3 0.5 0.7 0.9; do
      printf 'source,target,quality,reverse_quality\nA,B,1,1\nB,C,1,1\nC,D,1,1\nA,C,%s,0.98\n' "$quality" >"$out/$quality"
      files+=("$quality")
    done
    cd "$out"
    "$hoplab" sweep "$here/../range-race.conf" --seeds 50 --out sweep \
      --vary "topology=$(IFS=,; echo "${files[*]}")" --vary aodv.variant=scatterweb,rfc
    "$hoplab" sweep "$here/weak-shortcuts.conf" --seeds 50 --out weak \
      --vary aodv.min-link-quality=0,0.5 --vary aodv.variant=scatterweb,rfc
    ;;
  *)
    echo "run.sh: there is no study $1" >&2
    exit 2
    ;;
esac
