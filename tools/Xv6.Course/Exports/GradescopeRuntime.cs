using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using ELFSharp.ELF;
using ELFSharp.ELF.Sections;
using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Exports;

/// <summary>The .NET runtime that goes into a package, and whether Gradescope's Ubuntu 22.04 can run it.</summary>
/// <remarks>
/// Microsoft builds .NET for old systems. A distribution builds it against its own C library and its own copies of
/// other libraries, and such a runtime fails only after the upload. Each native file says what it needs: the libraries
/// in its dynamic section, and the symbol versions among its dynamic strings.
/// </remarks>
internal static partial class GradescopeRuntime
{
    /// <summary>It is loaded only for tracing, and needs LTTng.</summary>
    private const string TraceProvider = "libcoreclrtraceptprovider.so";

    /// <summary>Those of the image's libraries that a build of .NET may link with.</summary>
    private static readonly string[] Libraries =
    [
        "ld-linux-x86-64.so.2", "libc.so.6", "libdl.so.2", "libm.so.6", "libpthread.so.0", "librt.so.1", "libutil.so.1",
        "libgcc_s.so.1", "libstdc++.so.6", "libz.so.1", "libssl.so.3", "libcrypto.so.3", "libgssapi_krb5.so.2",
    ];

    /// <summary>The image's glibc, and the libstdc++ and libgcc of GCC 12.</summary>
    private static readonly Dictionary<string, Version> NewestSymbols = new()
    {
        ["GLIBC"] = new(2, 35),
        ["GLIBCXX"] = new(3, 4, 30),
        ["CXXABI"] = new(1, 3, 13),
        ["GCC"] = new(12, 0, 0),
    };

    /// <summary>The running launcher, its resolver and its framework, laid out as an installation of .NET.</summary>
    /// <exception cref="HostException">Gradescope could not run them.</exception>
    public static List<PackedFile> Files()
    {
        if (!OperatingSystem.IsLinux() || RuntimeInformation.ProcessArchitecture != Architecture.X64)
        {
            throw new HostException(
                "The package carries the .NET runtime that is running, and Gradescope needs one for x86-64 Linux, "
                + $"not for {RuntimeInformation.RuntimeIdentifier}. Make the package on such a host.");
        }

        var framework = Path.TrimEndingDirectorySeparator(RuntimeEnvironment.GetRuntimeDirectory());
        var root = Path.GetFullPath(Path.Combine(framework, "../../.."));
        var launcher = Path.Combine(root, "dotnet");
        var resolvers = Path.Combine(root, "host");
        if (!File.Exists(launcher) || !Directory.Exists(resolvers))
        {
            throw new HostException($"There is no installation of .NET in {root} to put in the package.");
        }

        string[] paths =
        [
            launcher, .. PackedFile.AllIn(resolvers), .. PackedFile.AllIn(framework),
            .. Directory.GetFiles(root, "*.txt"),
        ];
        var needed = paths.Where(path => Path.GetFileName(path) != TraceProvider).ToList();
        RequireRunnable(needed);
        return PackedFile.Under("dotnet", root, needed);
    }

    /// <exception cref="HostException">A native file needs what neither the image nor these files have.</exception>
    public static void RequireRunnable(IReadOnlyList<string> paths)
    {
        var carried = paths.Select(Path.GetFileName).ToHashSet();
        foreach (var path in paths)
        {
            if (Lacking(path).Where(need => !carried.Contains(need)).ToList() is [_, ..] lacking)
            {
                throw new HostException(
                    $"The package carries the .NET runtime that is running, and {path} needs {ShortList.Of(lacking)}, "
                    + "which Gradescope's Ubuntu 22.04 image lacks. Install Microsoft's build of .NET, for instance "
                    + "with dotnet-install.sh, and make the package with that.");
            }
        }
    }

    private static List<string> Lacking(string path)
    {
        using var stream = File.OpenRead(path);
        if (!ELFReader.TryLoad<ulong>(stream, shouldOwnStream: false, out var elf))
        {
            return [];
        }

        using (elf)
        {
            if (elf.Sections.FirstOrDefault(section => section.Name == ".dynstr") is not IStringTable strings)
            {
                return [];
            }

            var libraries = elf.GetSections<DynamicSection<ulong>>()
                .SelectMany(section => section.Entries)
                .Where(entry => entry.Tag == DynamicTag.Needed)
                .Select(entry => strings[(long)entry.Value]);
            return [.. libraries.Except(Libraries), .. strings.Strings.Where(IsTooNew)];
        }
    }

    /// <summary>The versions that are named after a feature, such as GLIBC_ABI_DT_RELR, all came after 2.35.</summary>
    private static bool IsTooNew(string symbol) =>
        symbol.StartsWith("GLIBC_ABI_", StringComparison.Ordinal)
        || (SymbolVersion().Match(symbol) is { Success: true, Groups: var parts }
            && NewestSymbols.TryGetValue(parts["library"].Value, out var newest)
            && Version.Parse(parts["version"].Value) > newest);

    [GeneratedRegex(@"^(?<library>[A-Z]+)_(?<version>[0-9]{1,4}(\.[0-9]{1,4}){1,3})$")]
    private static partial Regex SymbolVersion();
}
