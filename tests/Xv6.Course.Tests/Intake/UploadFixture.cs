using System.Text;
using CliWrap;
using Xv6.Course.Archives;
using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Intake;

/// <summary>A scratch folder with a small base in "base", in which tests make uploads with the real tools.</summary>
internal sealed class UploadFixture : IDisposable
{
    private readonly ScratchDirectory scratch = new();

    public UploadFixture()
    {
        Write("base/Makefile", "all:\n\tcc -c kernel/proc.c\n");
        Write("base/README", "A “small” base, café included.\nSecond line.\n");
        Write("base/kernel/proc.c", Numbered("proc", 30));
        Write("base/kernel/old.c", Numbered("old", 4));
        Write("base/kernel/notes.h", Numbered("notes", 2));
        Write("base/user/sh.c", Numbered("sh", 12));
        Write("base/user/moved.c", Numbered("moved", 12));
        Write("base/user/with space.c", "no newline at the end");
        Base = TreeReader.Read(this["base"]);
    }

    public FileTree Base { get; }

    /// <summary>The folders here that hold earlier handouts, newest first.</summary>
    public IReadOnlyList<string> EarlierHandouts { get; set; } = [];

    public KnownBases Bases => new(Base, [.. EarlierHandouts.Select(name => TreeReader.Read(this[name]))]);

    public string this[string name] => scratch[name];

    public static string Numbered(string word, int lines) =>
        string.Concat(Enumerable.Range(1, lines).Select(line => $"int {word}{line};\n"));

    /// <summary>A patch that adds lines to the top of kernel/proc.c.</summary>
    public static string Adding(params string[] lines) =>
        $"--- kernel/proc.c\n+++ kernel/proc.c\n@@ -1,1 +1,{lines.Length + 1} @@\n"
        + string.Concat(lines.Select(line => $"+{line}\n")) + " int proc1;\n";

    /// <summary>Every path and its text, for comparisons that show what differs.</summary>
    public static string Listing(FileTree tree) =>
        string.Concat(tree.Paths.Select(path => $"== {path}\n{Encoding.UTF8.GetString(tree[path]!.Content)}"));

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllBytes(this[name], content);
        return this[name];
    }

    /// <summary>Reads a file or a folder as one upload.</summary>
    public StudentWork Read(string name) => Assert.Single(ReadOnEachBase(name));

    public IReadOnlyList<StudentWork> ReadOnEachBase(string name) => new UploadReader(Bases, Cancellation).Read(
        Directory.Exists(this[name]) ? FolderReader.List(this[name]) : [FolderReader.Describe(this[name])]);

    public string Rejection(string name) => Assert.Throws<InputException>(() => Read(name)).Message;

    /// <summary>Runs a bash script here, which must succeed, and returns what it printed.</summary>
    public async Task<string> RunAsync(string script)
    {
        var output = new StringBuilder();
        var errors = new StringBuilder();
        var command = Cli.Wrap("bash").WithArguments(["-euc", script]).WithWorkingDirectory(scratch.Path)
            .WithEnvironmentVariables(new Dictionary<string, string?>
            {
                ["HOME"] = scratch.Path,
                ["LC_ALL"] = "C.UTF-8",
                ["GIT_CONFIG_NOSYSTEM"] = "1",
                ["GIT_AUTHOR_NAME"] = "Student One",
                ["GIT_COMMITTER_NAME"] = "Student One",
                ["EMAIL"] = "one@example.com",
                ["GIT_AUTHOR_DATE"] = "2024-03-01T09:00:00Z",
                ["GIT_COMMITTER_DATE"] = "2024-03-01T09:00:00Z",
                ["TZ"] = "UTC",

                // Otherwise svn waits for the clock to move on after every command.
                ["SVN_I_LOVE_CORRUPTED_WORKING_COPIES_SO_DISABLE_SLEEP_FOR_TIMESTAMPS"] = "yes",
            })
            .WithStandardOutputPipe(PipeTarget.ToStringBuilder(output, Encoding.UTF8))
            .WithStandardErrorPipe(PipeTarget.ToStringBuilder(errors, Encoding.UTF8));
        var result = await ChildProcess.RunAsync(command, Cancellation);
        Assert.True(result.ExitCode == 0, $"Exit code {result.ExitCode}: {errors}{output}");
        return output.ToString();
    }

    /// <summary>Checks the base out of a new Subversion repository.</summary>
    public Task CheckOutAsync(string folder) => RunAsync(
        $"""
        [ -d repository ] || (svnadmin create repository && svn import -qm start base "file://$PWD/repository")
        svn checkout -q "file://$PWD/repository" {folder}
        """);

    public void Dispose() => scratch.Dispose();
}
