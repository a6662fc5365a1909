#!/usr/bin/env bash
# Reruns the figures of docs/benchmarks.md, which takes about an hour. Run nothing else meanwhile.
#
#   scripts/benchmark.sh INSTANCES [NAME...]
#
# INSTANCES is the folder that holds Instance1.txt and the rest. Each NAME is a file in configs/benchmarks without its
# extension, "micro", "service" or "bank". The default is all of them. Results go to out/benchmarks, and an interrupted run resumes.
# "bank" needs BANK_CALLS, the path of the history that configs/public-data/bank-calls.yaml names. The default leaves it out without.
set -euo pipefail

if [[ $# -lt 1 || ! -d $1 ]]; then
  echo "Usage: scripts/benchmark.sh INSTANCES [NAME...], where INSTANCES is the folder of the public instances." >&2
  exit 2
fi

if [[ " ${*:2} " == *" bank "* || -n ${BANK_CALLS:-} ]]; then
  if [[ ! -f ${BANK_CALLS:-} ]]; then
    echo "Set BANK_CALLS to your copy of the history that configs/public-data/bank-calls.yaml names." >&2
    exit 2
  fi
  BANK_CALLS=$(realpath "$BANK_CALLS")
fi

INSTANCES=$(cd "$1" && pwd)
shift
cd "$(dirname "$0")/.."
out=$PWD/out/benchmarks
GENERATED=$out/problems
export INSTANCES GENERATED

dotnet publish src/Workforce.Cli -c Release --use-current-runtime -o "$out/bin"
scripts/generate-problem.py hub --workers 300 --days 28 --scenarios 1000 --seed 1 --out "$GENERATED"
scripts/generate-problem.py parks --workers 400 --days 28 --scenarios 1000 --seed 1 --out "$GENERATED"
scripts/generate-problem.py works --workers 200 --days 14 --scenarios 1000 --seed 1 --out "$GENERATED"
scripts/generate-problem.py works --workers 200 --days 14 --scenarios 1000 --seed 1 --risk --out "$GENERATED"
scripts/generate-problem.py works --workers 400 --days 28 --scenarios 1000 --seed 1 --out "$GENERATED"
scripts/generate-problem.py wards --workers 100 --days 28 --scenarios 500 --seed 1 --out "$GENERATED/reserves"
scripts/generate-problem.py fixed-wards --workers 100 --days 28 --scenarios 500 --seed 1 --out "$GENERATED/reserves"
scripts/generate-problem.py hub --workers 3000 --days 28 --scenarios 1000 --seed 1 --out "$GENERATED/large"

[[ $# -gt 0 ]] || set -- paper throughput instances synthetic reserves large methods instances-long micro service ${BANK_CALLS:+bank}
for name in "$@"; do
  if [[ $name == micro ]]; then
    dotnet run -c Release --project tests/Workforce.Benchmarks -- --filter '*' --artifacts "$out/micro"
  elif [[ $name == service ]]; then
    scripts/service-load.py "$out/bin/workforce" | tee "$out/service.txt"
  elif [[ $name == bank ]]; then
    bank=(configs/public-data/bank-calls.yaml --set history.file="$BANK_CALLS")
    "$out/bin/workforce" solve "${bank[@]}" --out "$out/bank/week"
    "$out/bin/workforce" backtest "${bank[@]}" --periods 12 --time-limit 600 --out "$out/bank/backtest"
  else
    "$out/bin/workforce" experiment "configs/benchmarks/$name.yaml" --out "$out/$name"
  fi
done
