#!/usr/bin/env bash
# ./run.sh ARGS runs "xv6 ARGS" from this checkout, in your directory. With no arguments it compares the policies.
set -euo pipefail

root=$(readlink -f "${BASH_SOURCE[0]}")
root=${root%/*}
cli=$root/artifacts/cli
# shellcheck source=scripts/setup.sh
source "$root/scripts/setup.sh"

is_stale() {
  [[ ! -e $cli/built || -n $(find "$root/tools" "$root"/Directory.* "$root/global.json" -newer "$cli/built" -print -quit) ]]
}

publish() {
  (cd "$root" && dotnet publish tools/Xv6.Cli --output "$cli" --disable-build-servers -p:RunAnalyzers=false "$@") \
    2>&1 </dev/null
}

# Compiling ahead of time makes it start faster, but not every SDK can.
build_cli() {
  local log
  echo "Building the xv6 command" >&2
  touch "$cli/building"
  if ! log=$(publish --use-current-runtime --no-self-contained -p:PublishReadyToRun=true) && ! log=$(publish); then
    echo "$log" >&2
    exit 3
  fi
  mv "$cli/building" "$cli/built"
}

# Whether the arguments ask for RISC-V, or name a tree that is for nothing else.
wants_riscv() {
  local word tree
  [[ " ${*,,} " != *" --arch"[\ =:]"riscv "* ]] || return 0
  for word; do
    tree=${word#--*=}
    [[ -e $tree/kernel/riscv.h || (-d $tree/kernel/riscv && ! -d $tree/kernel/x86) ]] && return 0
  done
  return 1
}

needs=()
if wants_riscv "$@"; then
  mapfile -t needs < <(riscv_needs)
  [[ " $* " != *" --gdb "* ]] || needs+=(gdb-multiarch:gdb-multiarch)
fi
set_up "${needs[@]}"
if is_stale; then
  mkdir -p "$cli"
  # Of several runs at once, one builds and the others wait.
  (flock 9 && if is_stale; then build_cli; fi) 9>"$cli/lock"
fi
(($# > 0)) || set -- compare
# The debugger's pipes take time to make, and a kill would leave them behind.
DOTNET_EnableDiagnostics=${DOTNET_EnableDiagnostics:-0} exec dotnet "$cli/xv6.dll" "$@"
