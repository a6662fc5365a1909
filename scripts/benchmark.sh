#!/usr/bin/env bash
# Reruns the figures of docs/benchmarks.md, which takes about two hours. Run nothing else meanwhile.
#
#   scripts/benchmark.sh DATA [NAME...]
#
# DATA holds the public data, in the folders that docs/benchmarks.md lists. Each NAME is one of those in `all` below, and the
# default is all of them. Results go to out/benchmarks, and an interrupted experiment resumes.
set -euo pipefail

all=(paper managed throughput instances instances-long synthetic reserves large shifts methods
  multi-activity inrc2 inrc2-weekly forecasts bank micro service page)

if [[ $# -lt 1 || ! -d $1 ]]; then
  echo "Usage: scripts/benchmark.sh DATA [NAME...], where DATA is the folder of the public data. Names: ${all[*]}" >&2
  exit 2
fi

data=$(cd "$1" && pwd)
shift
cd "$(dirname "$0")/.."
out=$PWD/out/benchmarks
workforce=$out/bin/workforce
export INSTANCES=$data/shift-benchmark GENERATED=$out/problems

generate() {
  local folder=$1 family=$2 workers=$3 days=$4 scenarios=$5
  scripts/generate-problem.py "$family" --workers "$workers" --days "$days" --scenarios "$scenarios" --seed 1 \
    --out "$GENERATED/$folder" "${@:6}"
}

run() {
  local inrc2=("$data/inrc2/data" --best-known "$data/inrc2/best-known.csv" --workforce "$workforce")
  local bank=(configs/public-data/bank-calls.yaml --set history.file="$data/history/bank-calls-5min.csv")
  case $1 in
    managed)
      local TIMEFORMAT='%R s'
      for seed in {1..9}; do
        time "$workforce-managed" solve configs/campus-grounds.yaml --seed "$seed" --out "$out/managed" &>/dev/null
      done 2>&1
      ;;
    multi-activity)
      scripts/benchmark-multi-activity.py "$data/multi-activity" --best-known "$data/multi-activity/best-known.csv" --workforce "$workforce"
      ;;
    inrc2) scripts/benchmark-inrc2.py static "${inrc2[@]}" ;;
    inrc2-weekly) scripts/benchmark-inrc2.py weekly "${inrc2[@]}" --weeks 4 ;;
    forecasts) scripts/forecast-benchmark.py "$workforce" "$data/history" && scripts/forecast-benchmark.py "$workforce" ;;
    bank)
      "$workforce" solve "${bank[@]}" --out "$out/bank/week"
      "$workforce" backtest "${bank[@]}" --periods 12 --time-limit 240 --out "$out/bank/backtest"
      ;;
    micro) dotnet run -c Release --project tests/Workforce.Benchmarks -- --filter '*' --artifacts "$out/micro" ;;
    service)
      scripts/service-load.py "$workforce"
      scripts/service-load.py "$workforce" --postgresql
      scripts/service-load.py "$workforce" --runs 800
      ;;
    page) scripts/page-speed.py "$workforce" ;;
    *) "$workforce" experiment "configs/benchmarks/$1.yaml" --out "$out/$1" ;;
  esac
}

dotnet publish src/Workforce.Cli -c Release --use-current-runtime -o "$out/bin"
generate . hub 300 28 1000
generate . parks 400 28 1000
generate . works 200 14 1000
generate . works 200 14 1000 --risk
generate . works 400 28 1000
generate reserves wards 100 28 500
generate reserves fixed-wards 100 28 500
generate large hub 3000 28 1000
generate shifts calls 200 28 500
generate shifts visits 300 28 200
generate shifts rounds 300 28 200

[[ $# -gt 0 ]] || set -- "${all[@]}"
for name in "$@"; do
  run "$name" | tee "$out/$name.txt"
done
