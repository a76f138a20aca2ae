#!/usr/bin/env bash
# ./test.sh ARGS installs what the tests need, and runs "dotnet test ARGS".
set -euo pipefail

cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")"
# shellcheck source=scripts/setup.sh
source scripts/setup.sh

set_up clang:clang svn:subversion git:git patch:patch zip:zip unzip:unzip parallel:parallel chromium:chromium
exec dotnet test "$@"
