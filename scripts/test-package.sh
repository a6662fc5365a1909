#!/usr/bin/env bash
# Packs the tool, installs it outside the checkout, and has it solve, backtest and serve.
#
#   scripts/test-package.sh [--git URL] [--tool-path DIR]
#
# --git builds from a fresh clone of URL, such as file://$PWD, which takes minutes. --tool-path installs there, and keeps the tool.
set -euo pipefail

stage=$(mktemp -d)
trap 'jobs -p | xargs -r kill; wait; rm -rf "$stage"' EXIT
checkout=$(cd "$(dirname "$0")/.." && pwd)
tool=$stage/tool

while (($#)); do
  case $1 in
    --git)
      checkout=$stage/clone
      git clone --quiet -- "${2:?Give a URL after --git.}" "$checkout"
      ;;
    --tool-path) tool=$(realpath -m -- "${2:?Give a folder after --tool-path.}") ;;
    *)
      echo "Usage: $0 [--git URL] [--tool-path DIR]" >&2
      exit 2
      ;;
  esac
  shift 2
done

(cd "$checkout" && dotnet pack src/Workforce.Cli -o "$stage/feed" --verbosity quiet)
cd "$stage"
dotnet tool install --tool-path "$tool" Workforce.Cli --source feed
rm -rf feed clone

# Without this, a package that had lost its native build would pass every test.
if [[ ${Native:-true} == true && $(uname -sm) == 'Linux x86_64' ]] && command -v cc >/dev/null; then
  test -x "$(realpath "$tool/workforce")-managed"
fi

"$tool/workforce" init plan
"$tool/workforce" solve plan/problem.yaml --gap 1% >/dev/null
grep -q '"verified": true' out/result.json
grep -q 'Roster by worker' out/report.html

"$tool/workforce" backtest plan/problem.yaml --periods 2 --gap 5% >/dev/null
grep -q '"lastEightWeeks"' out/backtest.json
grep -q '<svg' out/backtest.html

"$tool/workforce" serve --urls http://127.0.0.1:0 2>serve.log &
for _ in {1..300}; do
  url=$(sed -n 's/.*Listening on //p' serve.log)
  [[ -z $url ]] || break
  sleep 0.2
done
[[ $(curl --silent --show-error --fail --noproxy '*' "${url:?$(cat serve.log)}") == *'<title>Workforce'* ]]
echo "The installed tool solves, backtests and serves its page."
