#!/usr/bin/env bash
# Builds an archive of the command that runs without .NET.
#
#   scripts/archive.sh [RUNTIME]
#
# RUNTIME is linux-x64, linux-arm64, osx-x64, osx-arm64 or win-x64, the platforms that OR-Tools ships for.
# The default is this machine's. The archive goes to artifacts/.
set -euo pipefail
cd "$(dirname "$0")/.."

property() { dotnet msbuild src/Workforce.Cli "-getProperty:$1"; }
runtime=${1:-$(property NETCoreSdkPortableRuntimeIdentifier)}
case $runtime in
  linux-x64 | linux-arm64 | osx-x64 | osx-arm64 | win-x64) ;;
  *)
    echo "OR-Tools does not ship for '$runtime'. Give linux-x64, linux-arm64, osx-x64, osx-arm64 or win-x64." >&2
    exit 2
    ;;
esac

name=workforce-$(property Version)-$runtime
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

dotnet publish src/Workforce.Cli -c Release --runtime "$runtime" --self-contained -o "$stage/$name"
git archive HEAD README.md LICENSE docs configs scripts/workforce.service | tar -x -C "$stage/$name"
mkdir -p artifacts
tar -czf "artifacts/$name.tar.gz" -C "$stage" "$name"
echo "Wrote artifacts/$name.tar.gz. Unpack it anywhere, and run $name/workforce."
