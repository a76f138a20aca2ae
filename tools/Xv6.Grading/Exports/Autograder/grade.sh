#!/bin/bash
# Runs the packaged `xv6 grade` with the packaged assignment and base.
#
# Usage: grade.sh ARGUMENT...   or   grade.sh --trial FOLDER, which grades the base itself.
set -euo pipefail
source=$(dirname "$(readlink -f "$0")")
export XDG_CACHE_HOME=$source/cache DOTNET_EnableDiagnostics=0
xv6=("$source/dotnet/dotnet" "$source/tool/xv6.dll")

# Gradescope gives half a CPU, though the container may count every core of its host.
export DOTNET_PROCESSOR_COUNT=1

# A container cannot make namespaces. Without them, students' code still runs unprivileged and within limits.
options=(--no-sandbox)
for option in assignment base; do
    if [ -d "$source/$option" ]; then
        options+=("--$option" "$source/$option")
    fi
done

if [ "$1" = --trial ]; then
    tree=$source/base
    if [ ! -d "$tree" ]; then
        tree=$2/handout
        "${xv6[@]}" handout "$tree"
    fi
    set -- "$tree" --out "$2/out"
fi
exec "${xv6[@]}" grade "${options[@]}" "$@"
