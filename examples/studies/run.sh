#!/usr/bin/env bash
# The sweeps behind docs/evidence/findings.md. Usage: run.sh STUDY OUT
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
out=${2:?usage: run.sh growth|tuning|queue|range-race|vineyard|flood OUT}
# A checkout has the launcher at its top, and the archive in bin.
hoplab=$here/../../hoplab
[ -f "$hoplab" ] || hoplab=$here/../../bin/hoplab

case $1 in
  growth)
    chains=chain:5,chain:30,chain:100,chain:1000,chain:10000
    grids=grid:3x3,grid:5x5,grid:10x10,grid:32x32,grid:100x100
    random=random:10,random:30,random:100,random:1000,random:10000
    "$hoplab" sweep --out "$out" --vary "topology=$chains,$grids,$random"
    ;;
  tuning)
    "$hoplab" sweep --topology grid:6x6 --seeds 20 --out "$out" \
      --vary pico-dv.hold=0s,1s,2s,3s,5s,10s,15s --vary wifi.radios=1,2 \
      --vary pico-dv.cooldown-min+pico-dv.cooldown-max=15s+30s,2s+4s
    ;;
  queue)
    "$hoplab" sweep --topology grid:6x6 --flows random:10 --seeds 20 --out "$out" \
      --vary pico-dv.queue=1,2,4,16 --vary wifi.radios=1,2
    ;;
  range-race)
    "$hoplab" sweep "$here/../range-race.conf" --seeds 50 --out "$out/lopsided" \
      --vary range-race.quality=0.02,0.05,0.1,0.2,0.3,0.5,0.7,0.9 --vary aodv.variant=scatterweb,rfc
    "$hoplab" sweep "$here/weak-shortcuts.conf" --seeds 50 --out "$out/weak" \
      --vary aodv.min-link-quality=0,0.5 --vary aodv.variant=scatterweb,rfc
    ;;
  vineyard)
    day=("$here/../vineyard.conf" --until 6h --seeds 5 --set energy.from=20m)
    "$hoplab" sweep "${day[@]}" --out "$out/three" --vary protocol=rpl,anycast-tree,gateway --set gateway.period=10m
    "$hoplab" sweep "${day[@]}" --out "$out/rare-probes" --protocol rpl --set rpl.probing-interval=10m
    ;;
  flood)
    town() { echo "scatter:$1:10000x10000+random:$1"; }
    rows=lora.preset+meshtastic.router-share=long-fast+0,long-fast+0.02,long-fast+0.1,medium-fast+0,short-fast+0
    "$hoplab" sweep "$here/town.conf" --seeds 3 --out "$out/small" \
      --vary "topology+flows=$(town 50),$(town 200),$(town 500)" --vary "$rows"
    "$hoplab" sweep "$here/town.conf" --seeds 1 --out "$out/large" \
      --topology scatter:2000:10000x10000 --flows random:2000 --vary "$rows"
    "$hoplab" sweep "$here/town.conf" --seeds 3 --out "$out/hops" --set meshtastic.hop-limit=7 \
      --topology scatter:200:10000x10000 --flows random:200 --vary lora.preset=long-fast,short-fast
    ;;
  *)
    echo "run.sh: there is no study $1" >&2
    exit 2
    ;;
esac
