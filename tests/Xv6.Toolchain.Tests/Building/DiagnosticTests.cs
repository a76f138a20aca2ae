using CsCheck;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Tests.Building;

public sealed class DiagnosticTests
{
    [Theory]
    [InlineData("./proc.c:12:5: warning: unused 'x' [-Wunused]", "proc.c:12:5: warning: unused 'x' [-Wunused]")]
    [InlineData("my dir/a.c:1:10: fatal error: b.h: No such file", "my dir/a.c:1:10: error: b.h: No such file")]
    [InlineData("entry.S:7: Error: no such instruction", "entry.S:7: error: no such instruction")]
    [InlineData("./user/cat.c:9: undefined reference to `nice'", "user/cat.c:9: error: undefined reference to `nice'")]
    [InlineData(
        "/usr/bin/ld: cat.c:(.text+0x1f): undefined reference to `f'", "cat.c: error: undefined reference to `f'")]
    [InlineData("/usr/bin/ld: b.o:./a.h:3: multiple definition of `x'", "a.h:3: error: multiple definition of `x'")]
    [InlineData("Makefile:4: *** missing separator.  Stop.", "Makefile:4: error: missing separator.  Stop.")]
    [InlineData("make: *** No rule to make target '_a'.", "error: No rule to make target '_a'.")]
    [InlineData("<command-line>: error: macro names must be identifiers", "error: macro names must be identifiers")]
    [InlineData("a.c:3:1: note: declared here", null)]
    [InlineData("   3 | puts(\"a.c:1:1: error: no\");", null)]
    public void The_tools_words_are_understood(string line, string? expected) =>
        Assert.Equal(expected, Diagnostic.Parse(line).SingleOrDefault()?.ToString());

    [Fact]
    public void A_warning_is_new_only_if_the_base_has_fewer_of_its_kind()
    {
        var baseline = Diagnostic.Parse("a.c:5:1: warning: index 64 is too big\na.c:9:1: warning: unused 'x'");
        var later = Diagnostic.Parse(
            "a.c:7:2: warning: index 32 is too big\na.c:11:1: warning: unused 'x'\n"
            + "a.c:30:1: warning: unused 'x'\nb.c:9:1: warning: unused 'x'");

        Assert.Equal(
            [("a.c", 30), ("b.c", 9)],
            Diagnostic.NewSince(baseline, later).Select(warning => (warning.File, warning.Line)));
    }

    [Fact]
    public void A_damaged_archive_yields_no_more_than_it_holds()
    {
        var archive = TarCodec.Pack([new("short", "text"), new(new string('n', 150), new byte[700])], ["folder"]);
        Assert.Equal([4, 700], TarCodec.Unpack(archive).Values.Select(content => content.Length));

        var damage = Gen.Select(
            Gen.Select(Gen.Int[0, 6], Gen.Int[120, 160], (block, field) => (block * 512) + field), Gen.Byte[48, 77]);
        Gen.Select(damage.Array[0, 8], Gen.Int[0, archive.Length]).Sample(
            (damages, length) =>
            {
                byte[] damaged = [.. archive];
                Array.ForEach(damages, place => damaged[place.Item1] = place.Item2);
                return TarCodec.Unpack(damaged[..length]).Values.Sum(content => content.Length) <= length;
            },
            seed: "0N0XIzNsQ0O2",
            iter: 2000,
            threads: 1);
    }
}
