#!/usr/bin/env bash
# ./test.sh ARGS installs what the tests need, and runs "dotnet test ARGS".
set -euo pipefail

cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")"
# shellcheck source=scripts/setup.sh
source scripts/setup.sh

mapfile -t riscv < <(riscv_needs)
set_up clang:clang svn:subversion patch:patch zip:zip unzip:unzip parallel:parallel chromium:chromium \
  xz:xz-utils bzip2:bzip2 zstd:zstd 7zr:p7zip "${riscv[@]}"
exec dotnet test "$@"
