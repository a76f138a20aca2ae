#!/bin/bash
# Gradescope runs this once, as root, when it builds the autograder's image.
# shellcheck source-path=SCRIPTDIR
set -euo pipefail
source=$(cd "$(dirname "$0")" && pwd)
[ -f "$source/common.sh" ] || source=$source/source
. "$source/common.sh"

packages=(binutils ccache gcc git libc6-dev make openssl perl qemu-system-x86 util-linux)
if [ "$(cat "$source/architecture")" = riscv ]; then
  packages+=(bc gcc-riscv64-linux-gnu libc6-dev-riscv64-cross qemu-system-misc)
fi
states=$(dpkg-query --show --showformat='${db:Status-Status}\n' "${packages[@]}" 2>/dev/null || true)
if [ "$(grep -cx installed <<<"$states")" -lt ${#packages[@]} ]; then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${packages[@]}"
fi

# The 32-bit libgcc, whose package is named after the version of gcc.
[[ $HOSTTYPE != x86_64 || $(gcc -m32 -print-libgcc-file-name) == */32/* ]] ||
  { apt-get update && apt-get install --yes --no-install-recommends "lib32gcc-$(gcc -dumpversion)-dev"; }

# Students' code runs as other users. The rubric, the solution and the cache are root's alone.
chmod go= "$source"
chmod +x "$source/dotnet/dotnet"

# A compiler or a QEMU that would cost students marks must fail here, and not in front of them.
trial=$(mktemp -d)
trap 'rm -rf "$trial"' EXIT
proof=()
if [ -f "$source/has-solution" ]; then
  proof=("${assignment[@]}")
fi
"${xv6[@]}" handout "$trial/solution" --solution "${proof[@]}"
"${grade[@]}" "${proof[@]}" "$trial/solution" --out "$trial/out" | tee "$trial/summary"
if ! grep -Eq '^solution: ([0-9.]+)/\1$' "$trial/summary"; then
  echo "The solution does not get full marks here. Check it with xv6 grade, and choose the Ubuntu 22.04 image." >&2
  exit 1
fi

# Where that was the default assignment's solution, this builds the course's own base and probes into the cache.
if [ ${#proof[@]} -eq 0 ]; then
  tree=$source/base
  if [ ! -d "$tree" ]; then
    tree=$trial/handout
    "${xv6[@]}" handout "$tree" "${assignment[@]}"
  fi
  "${grade[@]}" "${course[@]}" "$tree" --out "$trial/course" >/dev/null
fi
