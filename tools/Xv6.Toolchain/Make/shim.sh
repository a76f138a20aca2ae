#!/bin/sh
# Stands in for the tool whose name it is given, while a tree's own Makefile runs. It adapts old trees' flags, and
# leaves in $XV6_CALLS each call's arguments (PID.call), the compiler's output (PID.log) and a link's inputs (PID.tar).
#
#   XV6_PREFIX        what goes before the names of the real cross tools
#   XV6_CCACHE        the path of ccache, or nothing
#   XV6_MACHINE_FLAG  selects the architecture for the compiler; XV6_AS_FLAG and XV6_EMULATION do so for as and ld
#   XV6_HOST_HEADERS  a folder of the host's C library whose headers also serve the target
#   XV6_HOST_FLAGS    for the host's compiler, after the tree's own flags
#   XV6_FIRST_FLAGS   for the compiler, before the tree's own flags, which can override them
#   XV6_LAST_FLAGS    for the compiler, after the tree's own flags
#   XV6_GRADER_FLAGS  likewise, for xv6's code only; if there are any, they replace the tree's choice of warnings

PATH=$XV6_PATH
tool=${0##*/}
call=$XV6_CALLS/$$

# Intermediate files may be gone by the end, so what goes into a program or the kernel is kept now.
keep_inputs() {
    case " $* " in *" -o _"* | *" -o "*/_* | *" -o kernel "* | *" -o kernel/kernel "*) ;; *) return 0 ;; esac
    previous=
    for argument; do
        shift
        [ "$previous" != -o ] && [ "$argument" != "$libgcc" ] && [ -f "${argument#-T}" ] &&
            set -- "$@" "${argument#-T}"
        previous=$argument
    done
    tar -chPf "$call.tar" --format=gnu --hard-dereference -- "$@" 2>/dev/null || true
}

# Whether the Makefile has left these files as they were when their words were listed.
# shellcheck disable=SC2317,SC3013 # The lists call it. Every sh has -nt.
unchanged() {
    for file; do
        [ "$file" -nt "$0" ] && return 1
    done
    return 0
}

# Sets $words to all the words that this compilation could meet, or to nothing if that is not known.
find_words() {
    words='' values='' sources=0
    for argument; do
        case $argument in
        -include* | -imacros* | -Wp,* | @*) return ;;
        *.c | *.S) source=$argument sources=$((sources + 1)) ;;
        *=*) values="$values ${argument#*=}" ;;
        esac
    done
    if [ $sources = 1 ] && [ "$PWD" = "$XV6_TOP/tree" ] && [ -f "$XV6_TOP/words/$source" ]; then
        # shellcheck source=/dev/null
        . "$XV6_TOP/words/$source"
    fi
}

# A macro that the source never mentions is dropped, so that ccache finds the same object under every policy.
is_unused() {
    case $1 in "" | [0-9]* | __* | *[!A-Za-z0-9_]*) return 1 ;; esac
    case $words in "" | *" $1 "*) return 1 ;; esac
    case $values in *"$1"*) return 1 ;; esac
}

# Runs "$1" with the other arguments, in which any libgcc, wherever the Makefile expects it, becomes the target's. If
# the host has none for the target, the compiler names that of its default machine, and the link goes without.
with_libgcc() {
    for argument; do
        shift
        case $argument in
        -lgcc | */libgcc.a)
            libgcc=$("${XV6_PREFIX}gcc" "$XV6_MACHINE_FLAG" -print-libgcc-file-name)
            variant=$("${XV6_PREFIX}gcc" "$XV6_MACHINE_FLAG" -print-multi-directory)
            case $variant:$libgcc in
            .:/* | *"/$variant/libgcc.a") argument=$libgcc ;;
            *) : >"$XV6_TOP/products/no-libgcc" && continue ;;
            esac
            ;;
        esac
        set -- "$@" "$argument"
    done
    "$@"
}

# shellcheck disable=SC2317 # with_libgcc calls it.
link() {
    "${XV6_PREFIX}ld" --warn-common "$@" || exit
    printf '%s\n' link "$@" >"$call.call"
    keep_inputs "$@"
}

# shellcheck disable=SC2086,SC2317 # The variables hold lists of flags. with_libgcc calls it.
compile() {
    case " $* " in
    *mkfs*) kind=host ;;
    *" -c "*) kind=compile && find_words "$@" ;;
    *" -S "* | *" -E "* | *" -M "* | *" -MM "*) kind=compile ;;
    *" -nostdlib "*) kind=driver ;;
    *) kind=host ;;
    esac
    [ $kind = driver ] && set -- "$XV6_MACHINE_FLAG" "$@"
    printf '%s\n' "$kind" "$@" >"$call.call"

    pending=
    for argument; do
        shift
        argument=$pending$argument pending=
        case $argument in
        -D | -target) pending=$argument && continue ;;
        -target?* | --target=* | -Qunused-arguments | -f*color-diagnostics | -*integrated-as) continue ;; # clang's
        -D*) name=${argument#-D} && is_unused "${name%%=*}" && continue ;;
        -Werror* | -pedantic-errors | -Wfatal-errors) continue ;;
        -w | --no-warnings | -W[a-z][!,]*) [ -n "$XV6_GRADER_FLAGS" ] && continue ;;
        "$XV6_MACHINE_FLAG") [ $kind = host ] && continue ;;
        esac
        set -- "$@" "$argument"
    done

    # The host's C library serves the target as well, except for a few headers, which lie among the shims.
    case "$kind $* " in
    host* | *" -nostdinc "*) ;;
    *) set -- "$@" -idirafter "$XV6_HOST_HEADERS" -idirafter "${0%/*}" ;;
    esac

    last="$XV6_LAST_FLAGS $XV6_GRADER_FLAGS"
    case $kind in
    host) $XV6_CCACHE cc -std=gnu17 "$@" $XV6_HOST_FLAGS ;;
    compile) $XV6_CCACHE "${XV6_PREFIX}gcc" $XV6_FIRST_FLAGS "$@" $last "-fdebug-prefix-map=$PWD=." ;;
    driver) "${XV6_PREFIX}gcc" $XV6_FIRST_FLAGS -no-pie "$@" $last && keep_inputs "$@" ;;
    esac 2>>"$call.log"
    status=$?
    [ -s "$call.log" ] && cat "$call.log" >&2
    return $status
}

# Old Makefiles ask these two questions again for every file.
case "$tool $*" in
"gcc -fno-stack-protector -E -x c /dev/null") exit ;;
"ld -V") echo "   $XV6_EMULATION" && exit ;;
esac

words='' libgcc=''
case "$tool $*" in
qemu*) ;;
gcc*" -print-"* | cc*" -print-"*) exec "${XV6_PREFIX}gcc" "$XV6_MACHINE_FLAG" "$@" ;;
"gcc "* | "cc "*) with_libgcc compile "$@" ;;
"ld "*) with_libgcc link -m "$XV6_EMULATION" "$@" ;;
"as "* | "gas "*) exec "${XV6_PREFIX}as" "$XV6_AS_FLAG" "$@" ;;
"objdump -S "* | "objdump -t "*) ;; # Listings are for people, and take longer to write than the code to compile.
*) exec "$XV6_PREFIX$tool" "$@" ;;
esac
