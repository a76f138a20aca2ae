#!/bin/bash
# Gradescope runs this once, as root, when it builds the autograder's image.
set -euo pipefail
source=$(dirname "$(readlink -f "$0")")

packages=(binutils ccache gcc libc6-dev make openssl perl qemu-system-x86 util-linux)
installed=$(dpkg-query --show --showformat='${db:Status-Status}\n' "${packages[@]}" 2>/dev/null | grep -cx installed || true)
if [ "$installed" -lt ${#packages[@]} ]; then
    apt-get update
    DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${packages[@]}"
fi

# Students' code runs as other users. The rubric, the solution and the cache built from it are root's alone.
chmod go= "$source"
chmod +x "$source/dotnet/dotnet"

# Grading the base fills the cache, and makes a broken autograder fail here and not in front of students.
trial=$(mktemp -d)
trap 'rm -rf "$trial"' EXIT
bash "$source/grade.sh" --trial "$trial"
