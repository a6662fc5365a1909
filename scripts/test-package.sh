#!/usr/bin/env bash
# Packs the tool, installs it outside the checkout, and has it solve a problem and serve its page.
set -euo pipefail
cd "$(dirname "$0")/.."

stage=$(mktemp -d)
trap 'jobs -p | xargs -r kill; wait; rm -rf "$stage"' EXIT

dotnet pack src/Workforce.Cli -o "$stage/feed" -p:RunAnalyzers=false --verbosity quiet
cd "$stage"
dotnet tool install --tool-path tool Workforce.Cli --source feed

tool/workforce init plan
tool/workforce solve plan/problem.yaml --gap 1% >/dev/null
grep -q '"verified": true' out/result.json
grep -q 'Roster by worker' out/report.html

tool/workforce serve --urls http://127.0.0.1:0 2>serve.log &
for _ in {1..300}; do
  url=$(sed -n 's/.*Listening on //p' serve.log)
  [[ -z $url ]] || break
  sleep 0.2
done
[[ $(curl --silent --show-error --fail --noproxy '*' "${url:?$(cat serve.log)}") == *'<title>Workforce'* ]]
echo "The installed tool solves, writes its report and serves its page."
