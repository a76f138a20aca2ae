using System.Text;
using Xv6.Hosting;
using Xv6.Toolchain;
using Xv6.Toolchain.Steps;
using Xv6.Toolchain.Submissions;

namespace Xv6.Grading.Trials;

/// <summary>The probes' sources: those in an assignment's probes folder, and behind them the bundled ones.</summary>
internal sealed class ProbeLibrary
{
    private const int SettingsSize = 1024;

    private readonly SortedDictionary<string, string> files = new(StringComparer.Ordinal);

    public ProbeLibrary(string assignment)
    {
        string[] owners = [Path.Combine(BundledFiles.Assignments, "scheduling"), assignment];
        foreach (
            var file in owners
                .Select(owner => Path.Combine(owner, "probes"))
                .Where(Directory.Exists)
                .SelectMany(folder => Directory.GetFiles(folder, "*.?")))
        {
            files[Path.GetFileName(file)] = file;
        }
    }

    /// <summary>The arguments, if there is room for them in a probe's settings.</summary>
    public static string Fit(string arguments) =>
        Encoding.UTF8.GetByteCount(arguments) <= SettingsSize - 200
            ? arguments
            : throw new FormatException($"A probe's arguments have room for {SettingsSize - 200} bytes. Shorten them.");

    /// <summary>A copy of a linked probe, with the settings of probes/report.h filled in.</summary>
    public static byte[] Configure(byte[] program, string secret, string installedAs, string arguments)
    {
        byte[] placeholder = [.. "@@settings@@"u8, .. new byte[SettingsSize - 12]],
            copy = [.. program];
        if (copy.AsSpan().IndexOf(placeholder) is not (>= 0 and var start))
        {
            throw new TrialException("the way that the Makefile links programs left the probe unusable");
        }

        Encoding.UTF8.GetBytes($"{secret}\0{installedAs}\0{arguments}\0", copy.AsSpan(start, SettingsSize));
        return copy;
    }

    public string Require(string name) =>
        files.ContainsKey($"{name}.c")
            ? name
            : throw new InputException($"There is no probe '{name}'. Write probes/{name}.c beside the rubric.");

    /// <summary>Changes whenever the probe would.</summary>
    public string Fingerprint(string name) => Artifact.Hash(Sources(name).Select(file => File.ReadAllText(file.Value)));

    public async Task<TrustedObject> CompileAsync(
        string name,
        SubmissionBuilder builder,
        CancellationToken cancellation)
    {
        using var folder = new ScratchDirectory();
        foreach (var (fileName, path) in Sources(name))
        {
            File.Copy(path, folder[fileName]);
        }

        try
        {
            return await builder.CompileTrustedAsync(folder[$"{name}.c"], cancellation);
        }
        catch (InputException e)
        {
            throw new InputException(
                Sources(name).Aggregate(e.Message, (text, file) => text.Replace(folder[file.Key], file.Value)),
                e);
        }
    }

    private IEnumerable<KeyValuePair<string, string>> Sources(string name) =>
        files.Where(file => file.Key == $"{name}.c" || file.Key.EndsWith(".h", StringComparison.Ordinal));
}
