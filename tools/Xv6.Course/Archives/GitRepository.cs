using System.Text;
using System.Text.RegularExpressions;
using CliWrap;
using Xv6.Course.Files;
using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;

namespace Xv6.Course.Archives;

/// <summary>Lists the files of the commit that a git bundle or a repository's folder hands in.</summary>
/// <remarks>
/// A repository's hooks, configuration and attributes can make git run programs, so git is never shown the student's.
/// Only the objects are copied, into a new repository, and nothing is checked out: git lists the commit's files and
/// writes their content to a temporary file, within limits on its memory, time and output.
/// </remarks>
internal sealed partial class GitRepository : IDisposable
{
    private const int Sha256Digits = 64;

    /// <summary>Room for one line of git's listing, with a long name.</summary>
    private const int LineBytes = 512;

    private readonly ScratchDirectory scratch = new();
    private readonly string name;
    private readonly string commit;
    private readonly int mostFiles;
    private readonly long mostBytes;

    private GitRepository(string name, string commit, int mostFiles, long mostBytes)
    {
        this.name = name;
        this.commit = commit;
        this.mostFiles = mostFiles;
        this.mostBytes = mostBytes;
        Directory.CreateDirectory(scratch["refs"]);
        Directory.CreateDirectory(scratch["objects/pack"]);
        File.WriteAllText(scratch["HEAD"], "ref: refs/heads/main\n");
        if (commit.Length == Sha256Digits)
        {
            File.WriteAllText(
                scratch["config"], "[core]\nrepositoryformatversion=1\n[extensions]\nobjectformat=sha256\n");
        }
    }

    public static bool StartsBundle(ReadOnlySpan<byte> head) =>
        head.StartsWith("# v2 git bundle\n"u8) || head.StartsWith("# v3 git bundle\n"u8);

    public static List<InputFile> UnpackBundle(Stream bundle, Stream spool, string name, int mostFiles, long mostBytes)
    {
        using var repository = new GitRepository(name, GitRefs.ReadBundleHeader(bundle, name), mostFiles, mostBytes);
        repository.AddPack(bundle);
        return repository.Unpack(spool);
    }

    public static List<InputFile> UnpackFolder(IReadOnlyList<InputFile> files, Stream spool, string name)
    {
        UploadLimits.RequireCount(files.Count, UploadLimits.UploadFiles, $"files in '{name}'");
        var commit = GitRefs.ReadHead(files, name);
        using var repository = new GitRepository(name, commit, UploadLimits.UploadFiles, UploadLimits.UploadBytes);
        foreach (var file in files.Where(file => LooseObject().IsMatch(file.Path)))
        {
            Directory.CreateDirectory(repository.scratch[TreePath.Folder(file.Path)]);
            using var copy = File.Create(repository.scratch[file.Path]);
            file.CopyTo(copy);
        }

        foreach (var file in files.Where(file => Pack().IsMatch(file.Path)))
        {
            using var pack = file.Spool();
            repository.AddPack(pack);
        }

        return repository.Unpack(spool);
    }

    public void Dispose() => scratch.Dispose();

    private void AddPack(Stream pack) => Run(["index-pack", "--stdin"], PipeSource.FromStream(pack), Stream.Null, 4096);

    private List<InputFile> Unpack(Stream spool)
    {
        using var listing = new MemoryStream();
        Run(["ls-tree", "-r", "-l", "-z", commit], PipeSource.Null, listing, (long)mostFiles * LineBytes);
        var blobs = Encoding.UTF8.GetString(listing.ToArray()).Split('\0', StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !line.StartsWith("160000 commit", StringComparison.Ordinal))
            .Select(line => Blob().Match(line) is { Success: true } blob ? blob : throw UploadArchive.Damaged(name))
            .ToList();
        UploadLimits.RequireCount(blobs.Count, mostFiles, $"files in '{name}'");

        // git writes each file's hash on a line, then its content and a newline.
        List<InputFile> files = [];
        long end = 0;
        foreach (var blob in blobs)
        {
            var size = Convert.ToInt64(blob.Groups["size"].Value, 10);
            var mode = Convert.ToInt32(blob.Groups["mode"].Value, 8);
            var start = end + commit.Length + 1;
            var copy = ArchiveEntry.Slice(spool, name, start, size);
            files.Add(ArchiveEntry.WithMode(blob.Groups["path"].Value, size, mode, copy));
            end = start + size + 1;
            UploadLimits.RequireBytes(end, mostBytes, $"'{name}', unpacked,");
        }

        var hashes = PipeSource.FromString(string.Concat(blobs.Select(blob => $"{blob.Groups["hash"]}\n")));
        Run(["cat-file", "--batch=%(objectname)"], hashes, spool, end + 4096);
        return spool.Length == end ? files : throw UploadArchive.Damaged(name);
    }

    private void Run(string[] arguments, PipeSource input, Stream output, long mostOutput)
    {
        var git = Cli.Wrap(Executables.Require("git", "git"))
            .WithArguments(["--git-dir=.", "-c", "pack.threads=1", .. arguments])
            .WithEnvironmentVariables(all => all.Set("GIT_CONFIG_NOSYSTEM", "1").Set("GIT_CONFIG_GLOBAL", "/dev/null"))
            .WithStandardInputPipe(input)
            .WithStandardOutputPipe(PipeTarget.ToStream(output));
        var confinement = new Confinement
        {
            Writable = scratch,
            Limits = new() { MemoryBytes = 1L << 30, DiskBytes = 2 * mostBytes, OutputBytes = mostOutput },
        };
        var run = Task.Run(() => Sandbox.LimitsOnly.RunAsync(git, confinement, CancellationToken.None));
        if (run.GetAwaiter().GetResult().ExitCode != 0)
        {
            throw new InputException(
                $"git cannot read '{name}': it is damaged, cut short or too large. Hand in a patch or a zip.");
        }
    }

    [GeneratedRegex(@"^objects/[0-9a-f]{2}/[0-9a-f]{38,62}\z")]
    private static partial Regex LooseObject();

    [GeneratedRegex(@"^objects/pack/[^/.]+\.pack\z")]
    private static partial Regex Pack();

    [GeneratedRegex(
        @"^(?<mode>[0-7]{6}) blob (?<hash>[0-9a-f]+) +(?<size>[0-9]{1,15})\t(?<path>.+)", RegexOptions.Singleline)]
    private static partial Regex Blob();
}
