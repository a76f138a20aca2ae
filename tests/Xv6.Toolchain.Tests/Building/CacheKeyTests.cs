using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Plans;
using Xv6.Toolchain.Repairs;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Tests.Building;

/// <summary>
/// A wrong hit in the cache is a wrong mark, so each way to share an object has its limits spelled out.
/// </summary>
public sealed class CacheKeyTests
{
    private const string Header = "#define N 1\nint fork(void);\n";

    [Theory]
    [InlineData("int x;", "", true)]
    [InlineData("int x; // ONE /* \n/* TWO */", "", true)]
    [InlineData("#ifdef ONE\n#endif", "", false)]
    [InlineData("#ifdef O\\\nNE\n#endif", "", false)]
    [InlineData("char *s = \"/*\"; int ONE; char *t = \"*/\";", "", false)]
    [InlineData("char c = '\"'; // \"\nint ONE;", "", false)]
    [InlineData("// old Mac\rint ONE;", "", false)]
    [InlineData("#define CAT(a, b) a##b\nint x = CAT(O, NE);", "", false)]
    [InlineData("#define CAT(a, b) a##b\nint x = CAT(N, 1);", "", true)]
    [InlineData("int x = CHOICE;", "-DCHOICE=ONE", false)]
    [InlineData("#if 0\n  #  include <other.h>\n#endif", "", false)]
    public void Two_macros_from_the_command_line_give_one_object_only_if_nothing_can_see_them(
        string code, string flag, bool same) =>
        Assert.Equal(same, Key(code, Header, "-DONE", flag) == Key(code, Header, "-DTWO", flag));

    [Theory]
    [InlineData("-D3Q")]
    [InlineData("-Dmain")]
    [InlineData("-D__FILE__")]
    public void A_macro_that_the_compiler_could_object_to_always_counts(string flag) =>
        Assert.NotEqual(Key("int x;", Header), Key("int x;", Header, flag));

    [Theory]
    [InlineData("#define QUANTA 5 // ticks", "", true)]
    [InlineData("int wait2(int *wtime, int *rtime);\n\nint nice(void);", "", true)]
    [InlineData("#define QUANTA 5", "int x = QUANTA;", false)]
    [InlineData("#define QUANTA 5\n#define QUANTA 6", "", false)]
    [InlineData("#define N 2", "", false)]
    [InlineData("#define BAD ##", "", false)]
    [InlineData("int nice(void);", "static int nice;", false)]
    [InlineData("int nice(void)", "", false)]
    [InlineData("int nice(pid_t pid);", "", false)]
    [InlineData("int nice(int a, int a);", "", false)]
    [InlineData("int nice(int long);", "", false)]
    [InlineData("int nice(int level);", "#define level 3", false)]
    [InlineData("int while(void);", "", false)]
    [InlineData("int counter;", "", false)]
    public void An_addition_to_a_header_gives_the_same_object_only_if_it_is_plain_and_unused(
        string line, string code, bool same)
    {
        Assert.Equal(same, Key(code, Header, "-g1") == Key(code, Header + line, "-g1"));
        Assert.NotEqual(Key(code, Header, "-g"), Key(code, Header + line, "-g"));
    }

    [Fact]
    public void A_header_with_code_in_it_counts_line_for_line()
    {
        const string Inline = "static inline int line(void) { return __LINE__; }";

        Assert.NotEqual(Key("", Inline, "-g1"), Key("", "\n" + Inline, "-g1"));
    }

    [Theory]
    [InlineData("#define NAME \"a.h\"\n#include NAME")]
    [InlineData("#include \"/etc/hostname\"")]
    [InlineData("#include \"../outside.h\"")]
    [InlineData("%:include \"a.h\"")]
    [InlineData("??=include \"a.h\"")]
    [InlineData("#include_next <a.h>")]
    [InlineData("#if __has_include(\"a.h\")\n#endif")]
    [InlineData("asm(\".incbin \\\"README\\\"\");")]
    public void A_file_whose_inputs_cannot_be_listed_has_no_key(string code) => Assert.Null(Key(code, Header));

    [Fact]
    public void A_file_that_would_take_long_to_scan_is_left_to_the_compiler()
    {
        Assert.Null(Key(string.Concat(Enumerable.Repeat("#include<", 20_000)), Header));
        Assert.Null(Key(new('\n', 1 << 20), Header));
    }

    [Fact(Timeout = Patience)]
    public async Task Our_own_tree_is_planned_and_needs_no_repair()
    {
        var runner = new StepRunner(new(), new(UserCache.Folder("build")), isTrusted: true);
        var tree = TreeRepair.Apply(SourceTree.Load(BundledFiles.Xv6, isTrusted: true), Target.X86);
        var build = new PlannedBuild(tree, CrossTools.Discover(), runner, flags => flags);

        Assert.Empty(tree.Notes);
        Assert.NotNull(await build.TryBuildAsync(Variants.ThreeQueues, Cancellation));
    }

    private static string? Key(string code, string header, params string[] flags)
    {
        SourceTree tree = new(
            [new("a.c", $"#include \"a.h\"\n{code}"), new("include/a.h", header), new("include/other.h", "int ONE;")]);
        Invocation compile = new([.. flags.Where(flag => flag != ""), "-Iinclude", "-c", "-o", "a.o", "a.c"]);
        return CrossTools.Discover().TryCompile(compile, tree)?.Key;
    }
}
