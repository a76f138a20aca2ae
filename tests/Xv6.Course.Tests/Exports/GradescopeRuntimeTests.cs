using Xv6.Course.Exports;
using Xv6.Course.Tests.Intake;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Exports;

public sealed class GradescopeRuntimeTests : IDisposable
{
    private readonly UploadFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Theory(Timeout = Patience)]
    [InlineData("libc.so.6", "GLIBC_2.4", null)]
    [InlineData("libc.so.6", "GLIBC_2.35", null)]
    [InlineData("libc.so.6", "GLIBC_2.38", "needs GLIBC_2.38,")]
    [InlineData("libc.so.6", "GLIBC_ABI_DT_RELR", "needs GLIBC_ABI_DT_RELR,")]
    [InlineData("libstdc++.so.6", "GLIBCXX_3.4.32", "needs GLIBCXX_3.4.32,")]
    [InlineData("libunwind.so.8", "ANY", "needs libunwind.so.8,")]
    public async Task A_runtime_is_refused_for_what_its_files_need(string library, string version, string? why)
    {
        await fixture.RunAsync(
            $$"""
            echo 'int f(void) { return 0; }' >lib.c
            echo '{{version}} { global: f; };' >lib.map
            gcc -shared -nostdlib -fPIC lib.c -Wl,-soname,{{library}},--version-script,lib.map -o needed.so
            echo 'int f(void); int g(void) { return f(); }' >runtime.c
            gcc -shared -nostdlib -fPIC runtime.c needed.so -o libcoreclr.so
            : >empty
            """);

        var failure = Record.Exception(
            () => GradescopeRuntime.RequireRunnable([fixture["empty"], fixture["lib.c"], fixture["libcoreclr.so"]]));

        if (why is null)
        {
            Assert.Null(failure);
        }
        else
        {
            Assert.Contains(why, Assert.IsType<HostException>(failure).Message);
        }
    }
}
