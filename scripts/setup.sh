# shellcheck shell=bash
# Sourced by the scripts at the root. It installs system packages, and its messages go to standard error.

# install_packages PACKAGE...: installs them with apt, or else says what to install and exits with 3.
install_packages() {
  local as_root=()
  ((EUID == 0)) || as_root=(sudo)
  if command -v apt-get >/dev/null && { ((EUID == 0)) || command -v sudo >/dev/null; }; then
    echo "Installing $*" >&2
    "${as_root[@]}" apt-get update -qq >&2 </dev/null || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "$@" >&2 </dev/null && return
  fi
  echo "Install these Debian packages, or your system's equivalents, and try again: $*" >&2
  echo "On Windows and macOS, open this folder in its dev container instead." >&2
  exit 3
}

# Code that divides 64-bit numbers needs a 32-bit libgcc. A gcc that has none names its 64-bit one instead.
lacks_libgcc() {
  [[ $HOSTTYPE == x86_64 && $(gcc -m32 -print-libgcc-file-name 2>/dev/null) != */32/* ]]
}

# gcc-multilib would also do, but it removes every cross compiler, so it serves only where there is no gcc to ask.
libgcc_package() {
  local version
  version=$(gcc -dumpversion 2>/dev/null) && echo "lib32gcc-${version%%.*}-dev" || echo gcc-multilib
}

# Prints what set_up must be given for RISC-V, which only those who use it need.
riscv_needs() {
  if ! command -v riscv64-unknown-elf-gcc >/dev/null; then
    echo riscv64-linux-gnu-gcc:gcc-riscv64-linux-gnu
    # Some students' kernels include <limits.h> or <stdlib.h>. No command has the name before the colon.
    [[ -e /usr/riscv64-linux-gnu/include/stdlib.h ]] || ! command -v apt-get >/dev/null ||
      echo riscv-headers:libc6-dev-riscv64-cross
  fi
  echo qemu-system-riscv64:qemu-system-misc
}

# set_up [COMMAND:PACKAGE]...: makes sure of what the product needs, and of these too.
set_up() {
  if ! command -v dotnet >/dev/null; then
    echo "Install the .NET 10 SDK (https://dotnet.microsoft.com/download), and try again." >&2
    exit 3
  fi

  local need missing=()
  for need in gcc:gcc ld:binutils make:make qemu-system-i386:qemu-system-x86 bwrap:bubblewrap \
    ccache:ccache perl:perl diff:diffutils git:git setpriv:util-linux "$@"; do
    command -v "${need%%:*}" >/dev/null || missing+=("${need#*:}")
  done
  [[ -e /usr/include/stdio.h ]] || ! command -v apt-get >/dev/null || missing+=(libc6-dev)
  if ! command -v i686-linux-gnu-gcc >/dev/null && ! command -v i686-elf-gcc >/dev/null; then
    if [[ $HOSTTYPE != @(x86_64|i?86) ]]; then
      missing+=(gcc-i686-linux-gnu)
    elif command -v apt-get >/dev/null && lacks_libgcc; then
      missing+=("$(libgcc_package)")
    fi
  fi
  ((${#missing[@]} == 0)) || install_packages "${missing[@]}"
}
