#!/bin/bash
# Gradescope copies this to /autograder, and runs it as root for each submission.
# shellcheck source-path=SCRIPTDIR
set -u
root=$(cd "$(dirname "$0")" && pwd)
source=$root/source
. "$source/common.sh" || exit

# Besides the rubric, this folder holds the results, and the earlier ones with their hidden checks.
chmod go= "$root"

# A valid result is in place from the start, and the verdict replaces it in one step.
mkdir -p "$root/results"
cp "$source/unfinished.json" "$root/results/results.json"

out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT
timeout --foreground --kill-after=10 "$(cat "$source/seconds")" \
  "${grade[@]}" "${course[@]}" "$root/submission" --out "$out" --gradescope "$root/results/results.json"

# Only staff see the standard output, so this is where they find what the hidden checks saw.
if [ -f "$out/results.json" ]; then
  cat "$out/results.json"
fi
