using System.Text;
using System.Text.RegularExpressions;
using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Archives;

/// <summary>Finds the commit that a git bundle or repository hands in. Only its hash is ever passed to git.</summary>
internal static partial class GitRefs
{
    private const string Cure = "Check out the branch with your work, and run: git bundle create work.bundle HEAD";

    /// <summary>Reads a bundle's header, and leaves the stream at the pack that follows it.</summary>
    public static string ReadBundleHeader(Stream bundle, string name)
    {
        var start = new byte[Math.Min(bundle.Length, UploadLimits.Megabyte)];
        bundle.ReadExactly(start);
        var length = start.AsSpan().IndexOf("\n\nPACK"u8);
        if (length < 0)
        {
            throw UploadArchive.Damaged(name);
        }

        bundle.Position = length + 2;
        var header = Encoding.UTF8.GetString(start, 0, length);
        if (header.Contains("\n-", StringComparison.Ordinal))
        {
            throw new InputException($"The git bundle '{name}' holds only a part of the history. {Cure}");
        }

        var refs = Parse(header);
        return refs.GetValueOrDefault("HEAD") ?? OnlyBranch(refs, name);
    }

    /// <param name="files">With paths relative to the repository's folder.</param>
    /// <param name="name">For messages.</param>
    public static string ReadHead(IReadOnlyList<InputFile> files, string name)
    {
        var refs = Parse(string.Concat(files.Where(file => file.Path == "packed-refs").Select(Text)));
        foreach (var file in files.Where(file => file.Path == "HEAD" || TreePath.IsUnder(file.Path, "refs/heads/")))
        {
            refs[file.Path] = Text(file).Trim();
        }

        var head = refs.GetValueOrDefault("HEAD", "");
        var commit = head.Split(' ') is ["ref:", var branch] ? refs.GetValueOrDefault(branch, "") : head;
        return Hash().IsMatch(commit) ? commit : OnlyBranch(refs, name);
    }

    private static string Text(InputFile file) => Encoding.UTF8.GetString(file.PeekText());

    private static Dictionary<string, string> Parse(string text)
    {
        Dictionary<string, string> refs = [];
        foreach (var line in text.Split('\n'))
        {
            if (line.Split(' ') is [var commit, var name] && Hash().IsMatch(commit))
            {
                refs[name] = commit;
            }
        }

        return refs;
    }

    private static string OnlyBranch(Dictionary<string, string> refs, string name)
    {
        var branches = refs.Where(pair => TreePath.IsUnder(pair.Key, "refs/heads/") && Hash().IsMatch(pair.Value));
        return branches.Select(pair => pair.Value).Distinct().ToList() switch
        {
            [var only] => only,
            [] => throw new InputException($"'{name}' has no branch with a commit. {Cure}"),
            _ => throw new InputException($"'{name}' has several branches, and does not say which counts. {Cure}"),
        };
    }

    [GeneratedRegex(@"^([0-9a-f]{40}|[0-9a-f]{64})\z")]
    private static partial Regex Hash();
}
