using Xv6.Hosting;
using Xv6.Toolchain.Additions;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Targets;

namespace Xv6.Grading.Tests.GuestTests;

public sealed class ShortcutTests
{
    private const string All = "shortcuts.c page-tables-x86.c firmware-x86.c";
    private const string OwnPageTables = "shortcuts.c firmware-x86.c";

    [Theory]
    [InlineData("vm.c", "// A comment about mappages.", All)]
    [InlineData("vm.c", "void a(void) { mappages(); mappages(); mappages(); }", OwnPageTables)]
    [InlineData("trap.c", "void on_fault(void) { walkpgdir(); }", OwnPageTables)]
    [InlineData("kalloc.c", "int frees; void count(void) { frees++; }", OwnPageTables)]
    [InlineData("trap.c", "void again(void) { mpinit(); }", "shortcuts.c page-tables-x86.c")]
    public void One_is_left_out_if_the_kernel_could_notice_it(string file, string added, string expected)
    {
        using var folder = new ScratchDirectory();
        StandIns.Write(folder.Path, solution: false);
        File.AppendAllText(folder[file], added);

        var shortcuts = Shortcut.SafeFor(SourceTree.Load(folder.Path, isTrusted: true), Target.X86);

        Assert.Equal(expected, string.Join(' ', shortcuts.Select(shortcut => shortcut.Source)));
    }
}
