#!/usr/bin/env bash
# ./run.sh ARGS runs "xv6 ARGS" from this checkout, in your directory. With no arguments it compares the policies.
set -euo pipefail

root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
cli=$root/artifacts/cli
# shellcheck source=scripts/setup.sh
source "$root/scripts/setup.sh"

is_stale() {
  [[ ! -e $cli/built || -n $(find "$root/tools" "$root"/Directory.* "$root/global.json" -newer "$cli/built" -print -quit) ]]
}

build_cli() {
  local log
  echo "Building the xv6 command" >&2
  touch "$cli/building"
  if ! log=$(cd "$root" && dotnet publish tools/Xv6.Cli --output "$cli" --use-current-runtime --no-self-contained \
    --disable-build-servers -p:PublishReadyToRun=true -p:RunAnalyzers=false 2>&1 </dev/null); then
    echo "$log" >&2
    exit 3
  fi
  mv "$cli/building" "$cli/built"
}

# shellcheck disable=SC2119 # it needs nothing beyond what the product does
set_up
if is_stale; then
  mkdir -p "$cli"
  # Of several runs at once, one builds and the others wait.
  (flock 9 && if is_stale; then build_cli; fi) 9>"$cli/lock"
fi
(($# > 0)) || set -- compare
exec dotnet "$cli/xv6.dll" "$@"
