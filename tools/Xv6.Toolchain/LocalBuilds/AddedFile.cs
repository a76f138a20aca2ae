using Xv6.Hosting;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.LocalBuilds;

/// <summary>
/// A file of the user's that goes into the image beside the tree's own. A C file goes in as a program.
/// </summary>
/// <param name="Origin">Its path as the user gave it.</param>
/// <param name="Files">
/// The file itself, and for a C file the headers in its folder, under a folder of their own.
/// </param>
internal sealed record AddedFile(string Origin, IReadOnlyList<SourceFile> Files)
{
    public bool IsProgram => Path.GetExtension(Origin) == ".c";

    public string Name => IsProgram ? Path.GetFileNameWithoutExtension(Origin) : Path.GetFileName(Origin);

    private string Folder => Path.GetDirectoryName(Files[0].Path)!;

    public static AddedFile Load(string path)
    {
        var file = new AddedFile(path, []);
        try
        {
            var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
            var headers = (file.IsProgram ? Directory.GetFiles(folder, "*.h") : [])
                .Where(header => Posix.RealPath(header) is not null).Order(StringComparer.Ordinal);
            return file with { Files = [Read(path), .. headers.Select(Read)] };
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = Directory.Exists(path) ? "It is a folder. Name the files in it." : e.Message;
            throw new InputException($"Cannot add {path}: {reason}", e);
        }

        SourceFile Read(string source) => new(
            $".added/{file.Name}/{Path.GetFileName(source)}",
            UntrustedFile.Read(Posix.RealPath(source) ?? source, SourceTree.MaxFileBytes));
    }

    /// <summary>Compiles and links it as the tree does its own programs, except that warnings are not fatal.</summary>
    public Step Build(SourceTree tree, IEnumerable<ProgramRecipe> programs, CrossTools tools, CompilerFeatures compiler)
    {
        var model = ProgramRecipe.Typical(programs.Where(program => program.Compile is not null))
            ?? throw new BuildException("", $"Cannot tell from the Makefile how to compile {Origin}.");
        var own = model.Compile!.WithOutput($"{Folder}/{Name}.o").Arguments;
        Invocation compile = new(
        [
            .. tools.Target.CompatibilityFlags,
            .. own.SkipLast(1).Where(flag => !Flags.MakesWarningsFatal(flag)),
            .. compiler.LenientFlags,
            "-fcommon", $"-I{Path.Join(".", Path.GetDirectoryName(own[^1]))}", Files[0].Path,
        ]);
        return model.LinkInstead(tools.Compile(compile, new([.. tree.Files, .. Files])), $"{Folder}/_{Name}", tools);
    }

    /// <summary>Makes a log speak of the file where the user has it.</summary>
    public string Relocate(string log) =>
        log.Replace($"{Folder}/", Path.GetDirectoryName(Path.GetFullPath(Origin)) + "/", StringComparison.Ordinal);
}
