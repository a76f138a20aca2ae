namespace Xv6.Toolchain.Make;

/// <summary>The Debian packages of the commands, headers and modules that a Makefile may reasonably use.</summary>
/// <remarks>A name that is not listed is taken for a typing mistake, or for a file that was not handed in.</remarks>
internal static class HostPackages
{
    /// <summary>Commands whose output is for people, so that a build which succeeds without them is sound.</summary>
    public static IReadOnlyDictionary<string, string> OptionalCommands { get; } = Table(
        "git", "subversion: svn svnversion", "mercurial: hg", "universal-ctags: ctags etags", "cscope", "gdb",
        "doxygen", "clang-format", "clang-tidy", "cppcheck", "indent", "astyle", "ncurses-bin: tput clear", "figlet",
        "cowsay", "tree", "time", "hostname", "procps: ps pgrep pkill free", "psmisc: killall", "sudo");

    public static IReadOnlyDictionary<string, string> Commands { get; } = Table(
        "perl", "python3", "python-is-python3: python python2 python2.7", "ruby", "nodejs: node", "lua5.4: lua lua5.4",
        "php-cli: php", "tcl: tclsh", "expect", "default-jdk: java javac", "golang-go: go", "rustc", "cargo", "bash",
        "zsh", "ksh", "tcsh: tcsh csh", "bc", "dc", "gawk: gawk awk", "mawk", "sed", "ed", "grep: grep egrep fgrep",
        "m4", "flex: flex lex", "bison: bison yacc", "gperf", "nasm", "yasm", "g++: g++ c++", "clang: clang++", "cpp",
        "binutils: ar as nm objcopy objdump ranlib readelf size strings strip addr2line", "cmake",
        "ninja-build: ninja", "meson", "autoconf", "automake", "pkg-config", "xxd", "file", "jq", "patch", "rsync",
        "bsdextrautils: hexdump hd column col", "dos2unix: dos2unix unix2dos", "gettext-base: envsubst", "openssl",
        "findutils: find xargs", "diffutils: diff cmp", "debianutils: which", "util-linux: rev flock getopt",
        "uuid-runtime: uuidgen", "moreutils: sponge", "gzip: gzip gunzip zcat", "bzip2", "xz-utils: xz", "zstd",
        "zip", "unzip", "cpio", "curl", "wget", "qemu-utils: qemu-img", "mtools: mcopy mformat", "xorriso",
        "genisoimage: genisoimage mkisofs", "groff: groff nroff", "pandoc", "lsb-release: lsb_release");

    public static IReadOnlyDictionary<string, string> Headers { get; } = Table(
        "libc6-dev: assert.h ctype.h dirent.h endian.h errno.h inttypes.h limits.h math.h pthread.h setjmp.h signal.h "
        + "stdint.h stdio.h stdlib.h string.h strings.h time.h unistd.h sys/mman.h sys/param.h sys/stat.h sys/time.h "
        + "sys/types.h sys/wait.h",
        "linux-libc-dev: linux/types.h linux/limits.h linux/errno.h asm/errno.h asm/types.h", "zlib1g-dev: zlib.h",
        "libncurses-dev: curses.h ncurses.h", "libreadline-dev: readline/readline.h readline/history.h",
        "libssl-dev: openssl/sha.h openssl/md5.h openssl/evp.h", "libelf-dev: libelf.h gelf.h", "libgmp-dev: gmp.h",
        "libbsd-dev: bsd/string.h bsd/stdlib.h", "uuid-dev: uuid/uuid.h", "libpng-dev: png.h");

    public static IReadOnlyDictionary<string, string> PythonModules { get; } = Table(
        "python3-numpy: numpy", "python3-yaml: yaml", "python3-jinja2: jinja2", "python3-pyelftools: elftools",
        "python3-pil: PIL", "python3-matplotlib: matplotlib");

    /// <summary>Each row is "PACKAGE: NAME...", or one word that is both.</summary>
    private static Dictionary<string, string> Table(params string[] rows) => rows
        .Select(row => row.Split(": "))
        .SelectMany(row => row[^1].Split(' ').Select(name => KeyValuePair.Create(name, row[0])))
        .ToDictionary();
}
