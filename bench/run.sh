#!/usr/bin/env bash
# bench/run.sh accuracy | lottery | speed: builds the benchmarks and runs one. docs/figures.md has the methods.
set -euo pipefail

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
"$root/run.sh" --version >/dev/null
dotnet build "$root/bench/Xv6.Bench" --configuration Release --verbosity quiet --disable-build-servers >&2
exec dotnet "$root/artifacts/bin/Xv6.Bench/release/Xv6.Bench.dll" "$@"
