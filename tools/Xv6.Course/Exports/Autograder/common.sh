# How setup.sh and run_autograder start the packaged tool. They set $source to this file's folder.
# shellcheck shell=bash disable=SC2034,SC2154

xv6=("$source/dotnet/dotnet" "$source/tool/xv6.dll")
export XDG_CACHE_HOME=$source/cache DOTNET_EnableDiagnostics=0

# Gradescope gives half a CPU, though the container may count every core of its host.
export DOTNET_PROCESSOR_COUNT=1

# A container cannot make namespaces. Without them, students' code still runs unprivileged and within limits.
grade=("${xv6[@]}" grade --no-sandbox)

assignment=(--assignment "$source/$(cat "$source/assignment-folder")" --arch "$(cat "$source/architecture")")
course=("${assignment[@]}")
if [ -d "$source/base" ]; then
  course+=(--base "$source/base")
fi
