#!/bin/sh
# Stands in for the tool whose name it is given, while a tree's own Makefile runs. It allows for the tree's age, and
# leaves in $XV6_CALLS each call's arguments (PID.call), the compiler's words (PID.log) and a link's inputs (PID.tar).
#
#   XV6_PREFIX        what goes before the names of the real cross tools
#   XV6_CCACHE        the path of ccache, or nothing
#   XV6_FIRST_FLAGS   for the compiler, before the tree's own flags, which can override them
#   XV6_LAST_FLAGS    for the compiler, after the tree's own flags
#   XV6_GRADER_FLAGS  likewise, for xv6's code only; if there are any, they replace the tree's choice of warnings

PATH=$XV6_PATH
tool=${0##*/}
call=$XV6_CALLS/$$

# Intermediate files may be gone by the end, so what goes into a program is kept now.
keep_inputs() {
    case " $* " in *" -o _"* | *" -o "*/_*) ;; *) return 0 ;; esac
    previous=
    for argument; do
        shift
        [ "$previous" != -o ] && [ -f "${argument#-T}" ] && set -- "$@" "${argument#-T}"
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

# A macro that nothing mentions changes nothing, except that ccache would not know the file under another policy.
is_idle() {
    case $1 in "" | [0-9]* | __* | *[!A-Za-z0-9_]*) return 1 ;; esac
    case $words in "" | *" $1 "*) return 1 ;; esac
    case $values in *"$1"*) return 1 ;; esac
}

# shellcheck disable=SC2086 # The variables hold lists of flags.
compile() {
    case " $* " in
    *mkfs*) kind=host ;;
    *" -c "*) kind=compile && find_words "$@" ;;
    *" -S "* | *" -E "* | *" -M "* | *" -MM "*) kind=compile ;;
    *" -nostdlib "*) kind=driver ;;
    *) kind=host ;;
    esac
    printf '%s\n' "$kind" "$@" >"$call.call"

    pending=
    for argument; do
        shift
        argument=$pending$argument pending=
        case $argument in
        -D) pending=-D && continue ;;
        -D*) name=${argument#-D} && is_idle "${name%%=*}" && continue ;;
        -Werror* | -pedantic-errors | -Wfatal-errors) continue ;;
        -w | --no-warnings | -W[a-z][!,]*) [ -n "$XV6_GRADER_FLAGS" ] && continue ;;
        -m32) [ $kind = host ] && continue ;;
        esac
        set -- "$@" "$argument"
    done

    # The 64-bit C library's headers serve 32-bit code as well, but for one, which stands among the shims.
    case "$kind $* " in
    host* | *" -nostdinc "*) ;;
    *) set -- "$@" -idirafter /usr/include/x86_64-linux-gnu -idirafter "${0%/*}" ;;
    esac

    last="$XV6_LAST_FLAGS $XV6_GRADER_FLAGS"
    case $kind in
    host) $XV6_CCACHE cc -std=gnu17 "$@" $XV6_LAST_FLAGS ;;
    compile) $XV6_CCACHE "${XV6_PREFIX}gcc" $XV6_FIRST_FLAGS "$@" $last "-fdebug-prefix-map=$PWD=." ;;
    driver) "${XV6_PREFIX}gcc" $XV6_FIRST_FLAGS -no-pie "$@" $last && keep_inputs "$@" ;;
    esac 2>>"$call.log"
    status=$?
    [ -s "$call.log" ] && cat "$call.log" >&2
    return $status
}

# Old Makefiles ask these two questions again for every file.
case "$tool $*" in
*"gcc -fno-stack-protector -E -x c /dev/null") exit ;;
*"ld -V") echo '   elf_i386' && exit ;;
esac

words=
case $tool in
qemu*) ;;
*gcc | cc | clang) compile "$@" ;;
*ld)
    "${XV6_PREFIX}ld" --warn-common "$@" || exit
    printf '%s\n' link "$@" >"$call.call"
    keep_inputs "$@"
    ;;
*objdump)
    # Listings are for people, and take longer to write than the code takes to compile.
    case $1 in -S | -t) ;; *) exec "${XV6_PREFIX}objdump" "$@" ;; esac
    ;;
*) exec "$XV6_PREFIX${tool##*-}" "$@" ;;
esac
