#!/bin/sh
# Stands in for the tool whose name it is given, while a tree's own Makefile runs. It allows for the tree's age, and
# leaves in $XV6_CALLS each call's arguments (PID.call), the compiler's words (PID.log) and a link's inputs (PID.tar).
#
#   XV6_PREFIX          what goes before the names of the real cross tools
#   XV6_CCACHE          the path of ccache, or nothing
#   XV6_FIRST_FLAGS     for the compiler, before the tree's own flags, which can override them
#   XV6_LAST_FLAGS      for the compiler, after the tree's own flags
#   XV6_WARNINGS        likewise, but not for programs that run on the host
#   XV6_DROP_WARNINGS   if not empty, the flags by which the tree chooses its warnings are dropped

PATH=$XV6_PATH
tool=${0##*/}
call=$XV6_CALLS/$$

# Intermediate files may be gone by the end, so what goes into a program is kept now.
keep_inputs() {
    case " $* " in *" -o _"* | *" -o "*/_*) ;; *) return ;; esac
    previous=
    for argument; do
        shift
        [ "$previous" != -o ] && [ -f "${argument#-T}" ] && set -- "$@" "${argument#-T}"
        previous=$argument
    done
    tar -chPf "$call.tar" --format=gnu --hard-dereference -- "$@" 2>/dev/null
}

# shellcheck disable=SC2086 # The variables hold lists of flags.
compile() {
    case " $* " in
    *mkfs*) kind=host ;;
    *" -c "* | *" -S "* | *" -E "* | *" -M "* | *" -MM "*) kind=compile ;;
    *" -nostdlib "*) kind=driver ;;
    *) kind=host ;;
    esac
    printf '%s\n' "$kind" "$@" >"$call.call"

    for argument; do
        shift
        case $argument in
        -Werror* | -pedantic-errors | -Wfatal-errors) continue ;;
        -w | --no-warnings | -W[a-z][!,]*) [ -n "$XV6_DROP_WARNINGS" ] && continue ;;
        -m32) [ $kind = host ] && continue ;;
        esac
        set -- "$@" "$argument"
    done

    # The 64-bit C library's headers serve 32-bit code as well, but for one, which stands among the shims.
    case "$kind $* " in
    host* | *" -nostdinc "*) ;;
    *) set -- "$@" -idirafter /usr/include/x86_64-linux-gnu -idirafter "${0%/*}" ;;
    esac

    case $kind in
    host) $XV6_CCACHE cc -std=gnu17 "$@" $XV6_LAST_FLAGS ;;
    compile) $XV6_CCACHE "${XV6_PREFIX}gcc" $XV6_FIRST_FLAGS "-fdebug-prefix-map=$PWD=." "$@" $XV6_LAST_FLAGS $XV6_WARNINGS ;;
    driver) "${XV6_PREFIX}gcc" $XV6_FIRST_FLAGS -no-pie "$@" $XV6_LAST_FLAGS $XV6_WARNINGS && { keep_inputs "$@" || true; } ;;
    esac 2>>"$call.log"
    status=$?
    [ -s "$call.log" ] && cat "$call.log" >&2
    return $status
}

case $tool in
qemu*) ;;
*gcc | cc | clang) compile "$@" ;;
*ld)
    "${XV6_PREFIX}ld" --warn-common "$@" || exit
    printf '%s\n' link "$@" >"$call.call"
    keep_inputs "$@" || true
    ;;
*objdump)
    # Listings are for people, and take longer to write than the code takes to compile.
    case $1 in -S | -t) ;; *) exec "${XV6_PREFIX}objdump" "$@" ;; esac
    ;;
*) exec "$XV6_PREFIX${tool##*-}" "$@" ;;
esac
