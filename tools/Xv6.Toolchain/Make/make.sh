#!/bin/sh
# Builds tree/ from clean with its own Makefile, with the tools in shims/ standing in for the real ones, and packs
# whatever came of it into products.tar. Succeeds if that is both a kernel and a disk image.
#
# Usage: make.sh JOBS [SCHEDFLAG=POLICY], with the variables that shim.sh lists, and XV6_KERNELS: the
# paths at which the kernel may be.

jobs=$1 setting=$2 top=$PWD
export XV6_TOP="$top" XV6_PATH="$PATH" XV6_CALLS="$top/products/calls"
export CCACHE_DIR="${XV6_SHARED_CACHE:-$top/ccache}" CCACHE_TEMPDIR="$top/ccache-temporary" CCACHE_MAXSIZE=200M
export CCACHE_BASEDIR="$top" CCACHE_NOHASHDIR=1 CCACHE_SLOPPINESS=include_file_ctime CCACHE_DEPEND=1
PATH=$top/shims:$PATH

mkdir -p "$XV6_CALLS" "$CCACHE_DIR"
if [ -f ccache.tar ]; then
    tar -xof ccache.tar -C "$CCACHE_DIR"
fi

run_make() {
    make --keep-going --eval=.DELETE_ON_ERROR: ${setting:+"$setting"} TOOLPREFIX= QEMU=qemu "$@"
}

# Sets $found to the first of the files that exists.
find_first() {
    for found; do
        [ -f "$found" ] && return
    done
    return 1
}

# shellcheck disable=SC2086 # The variable holds a list.
has_kernel() {
    find_first $XV6_KERNELS
}

has_system() {
    has_kernel && find_first build/fs.img fs.img
}

# The goal is the one that the assignment names, since a Makefile may pass the policy on for that goal alone.
attempt() {
    cd "$top/tree" || exit
    run_make clean >/dev/null 2>&1
    run_make "$@" qemu >/dev/null 2>"$log" || grep -q "No rule to make target 'qemu'" "$log" || return
    has_system && return

    # Nothing failed, so that goal is missing, or only .PHONY is left of it. MIT's default goal leaves out fs.img.
    : >"$top/products/default-goal"
    { run_make "$@"; has_system || [ -d build ] || run_make "$@" kernel fs.img; } >/dev/null 2>"$log"
}

log=$top/products/log
[ "$jobs" = 1 ] || cp -pR tree untouched
attempt --jobs="$jobs" --output-sync
if ! has_system && [ "$jobs" != 1 ]; then
    # Perhaps the rules work only one at a time.
    rm -rf "$top/tree" "${XV6_CALLS:?}"/*
    mv "$top/untouched" "$top/tree"
    attempt
fi

# list_unmade GOAL...: make names every file that these goals still lack, even those that it never tried to build.
list_unmade() {
    run_make --dry-run --debug=basic "$@" 2>/dev/null | grep "'"
}

has_system
status=$?
if has_kernel; then
    cp "$found" "$top/products/kernel"
else
    # shellcheck disable=SC2086 # The variable holds a list.
    list_unmade $XV6_KERNELS >"$top/products/kernel-needs"
fi
if find_first build/fs.img fs.img; then
    cp "$found" "$top/products/fs.img"
elif find_first build/mkfs mkfs; then
    # With an empty image in the tree's own format, and the list of files, the caller can pack those that exist.
    "./$found" "$top/products/empty.img" >/dev/null 2>&1 || rm -f "$top/products/empty.img"
    run_make --dry-run "${found%mkfs}fs.img" >"$top/products/packing" 2>/dev/null
    list_unmade "${found%mkfs}fs.img" >"$top/products/disk-needs"
fi

if [ -z "$XV6_SHARED_CACHE" ]; then
    tar -cf "$top/products/ccache.tar" -C "$CCACHE_DIR" .
fi
cd "$top/products" && tar -chf ../products.tar --format=gnu --hard-dereference -- * && exit $status
