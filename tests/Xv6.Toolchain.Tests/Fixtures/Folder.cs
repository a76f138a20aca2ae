using System.Text;
using CliWrap;
using Xv6.Toolchain.LocalBuilds;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Tests.Fixtures;

/// <summary>
/// A temporary folder to write sources in. Its name has a space and a letter outside ASCII, as users' do.
/// </summary>
internal sealed class Folder : IDisposable
{
    private readonly ScratchDirectory scratch = new();

    public Folder() => Path = Directory.CreateDirectory(scratch["my xv6 é"]).FullName;

    public string Path { get; }

    /// <summary>A place for a build cache, outside the folder.</summary>
    public string Cache => scratch["cache"];

    public SystemBuilder Builder => new(Path) { CacheDirectory = Cache };

    /// <summary>A value that changes if any name, content or permission in the folder does.</summary>
    public string Fingerprint => Artifact.Hash(
        Directory.GetFiles(Path, "*", SearchOption.AllDirectories).Order()
            .Select(file => $"{file} {File.GetUnixFileMode(file)} {Artifact.Hash(File.ReadAllBytes(file))}"));

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public Folder Write(string name, string text, bool isExecutable = false)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text.EndsWith('\n') ? text : text + '\n');
        File.SetUnixFileMode(this[name], (UnixFileMode)(isExecutable ? 0b111_101_101 : 0b110_100_100));
        return this;
    }

    public Folder Append(string name, string text) => Write(name, File.ReadAllText(this[name]) + text);

    public Folder Replace(string name, string old, string text)
    {
        Assert.Contains(old, File.ReadAllText(this[name]));
        return Write(name, File.ReadAllText(this[name]).Replace(old, text));
    }

    public Folder CopyFromKernel(params IEnumerable<string> names) =>
        names.Aggregate(this, (folder, name) => folder.Write(name, File.ReadAllText(InRepository($"xv6/{name}"))));

    public async Task<(int ExitCode, string Output)> RunAsync(string program, params string[] arguments)
    {
        var output = new StringBuilder();
        var errors = new StringBuilder();
        var command = Cli.Wrap(program).WithArguments(arguments).WithWorkingDirectory(Path) | (output, errors);
        return ((await ChildProcess.RunAsync(command, Cancellation)).ExitCode, $"{output}{errors}");
    }

    public void Dispose() => scratch.Dispose();
}
