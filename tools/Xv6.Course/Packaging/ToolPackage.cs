using System.Buffers.Binary;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Xv6.Course.Files;

namespace Xv6.Course.Packaging;

/// <summary>This tool as a package for "dotnet tool install", with other bundled files than its own.</summary>
/// <remarks>It is packed from the running assemblies, since an installed tool has no sources to pack.</remarks>
internal static class ToolPackage
{
    public const string Id = "Xv6Harness";

    private const string Program = "xv6";

    private const string Settings = $"""
        <?xml version="1.0" encoding="utf-8"?>
        <DotNetCliTool Version="1">
          <Commands><Command Name="{Program}" EntryPoint="{Program}.dll" Runner="dotnet" /></Commands>
        </DotNetCliTool>
        """;

    /// <param name="tool">The folder of the tool's assemblies.</param>
    /// <param name="bundled">What the tool will find as its bundled files, by path.</param>
    public static (string Name, byte[] Content) Make(string tool, IReadOnlyDictionary<string, byte[]> bundled)
    {
        var files = new SortedDictionary<string, byte[]>(StringComparer.Ordinal)
        {
            ["DotnetToolSettings.xml"] = Encoding.UTF8.GetBytes(Settings),
        };
        foreach (var name in ProgramFiles(tool))
        {
            files[name] = File.ReadAllBytes(Path.Combine(tool, name));
        }

        foreach (var (path, content) in bundled)
        {
            files[$"bundled/{path}"] = content;
        }

        var version = VersionOf(files);
        var framework = JsonNode.Parse(files[$"{Program}.runtimeconfig.json"])!["runtimeOptions"]!["tfm"];
        using var package = new MemoryStream();
        using (var zip = new ZipArchive(package, ZipArchiveMode.Create, leaveOpen: true))
        {
            zip.Add($"{Id}.nuspec", Encoding.UTF8.GetBytes(Manifest(version)));
            foreach (var (path, content) in files)
            {
                // NuGet reads an entry's name as a URI.
                var name = string.Join('/', path.Split('/').Select(Uri.EscapeDataString));
                zip.Add($"tools/{framework}/any/{name}", content);
            }
        }

        return ($"{Id}.{version}.nupkg", package.ToArray());
    }

    /// <summary>Only what the program is known to load, whatever else lies in its folder.</summary>
    private static IEnumerable<string> ProgramFiles(string tool)
    {
        var dependencies = JsonNode.Parse(File.ReadAllBytes(Path.Combine(tool, $"{Program}.deps.json")))!;
        var libraries = dependencies["targets"]!.AsObject().SelectMany(target => target.Value!.AsObject()).ToList();
        return Listed("runtime").Concat(Listed("native")).Select(TreePath.Name).Concat(Listed("runtimeTargets"))
            .Concat([$"{Program}.deps.json", $"{Program}.runtimeconfig.json"]);

        IEnumerable<string> Listed(string kind) =>
            libraries.SelectMany(library => library.Value![kind]?.AsObject() ?? []).Select(file => file.Key);
    }

    /// <summary>dotnet would keep an installed package of the same version, so the content decides its end.</summary>
    private static string VersionOf(SortedDictionary<string, byte[]> files)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var (path, content) in files)
        {
            hash.AppendData(Encoding.UTF8.GetBytes(path));
            hash.AppendData(content);
        }

        var revision = (BinaryPrimitives.ReadInt32LittleEndian(hash.GetHashAndReset()) & int.MaxValue) | 1;
        return $"{typeof(ToolPackage).Assembly.GetName().Version!.ToString(3)}.{revision}";
    }

    private static string Manifest(string version) =>
        $"""
        <?xml version="1.0" encoding="utf-8"?>
        <package xmlns="http://schemas.microsoft.com/packaging/2012/06/nuspec.xsd">
          <metadata>
            <id>{Id}</id>
            <version>{version}</version>
            <authors>The {Id} authors</authors>
            <license type="expression">MIT</license>
            <description>Builds, boots and grades xv6, for the students of one assignment.</description>
            <packageTypes><packageType name="DotnetTool" /></packageTypes>
          </metadata>
        </package>
        """;
}
