using Xv6.Grading.Assignments;
using Xv6.Grading.Yaml;
using Xv6.Hosting;
using Xv6.Toolchain.Steps;
using Xv6.Toolchain.Submissions;

namespace Xv6.Grading.Probes;

/// <summary>The sources of the probes that an assignment can run.</summary>
/// <remarks>
/// The assignment's own folder is searched before the shared one. A probe sees the headers of its own folder and of
/// those after it, and never of one before it. So an assignment that holds copies of an older release's headers keeps
/// working, and does not break this release's probes.
/// </remarks>
internal sealed class ProbeLibrary(Assignment assignment)
{
    private readonly List<string> folders = [.. assignment.ProbeFolders.Where(Directory.Exists)];

    /// <summary>The name under which the program that selects this policy is compiled.</summary>
    public static string SelectorOf(Policy policy) => $"select-{policy.Name}";

    public string Require(string name) =>
        FolderOf(name) >= 0
            ? name
            : throw new InputException($"There is no probe '{name}'. Write probes/{name}.c beside the rubric.");

    /// <summary>False if the probe's sources do not hold the name of this fact.</summary>
    public bool MayReport(string name, string fact) =>
        Sources(name).Exists(source => source.Text.Contains($"\"{fact}\""));

    /// <summary>Changes whenever the probe would.</summary>
    public string Fingerprint(string name) => Artifact.Hash(Sources(name).Select(source => source.Text));

    public async Task<TrustedObject> CompileAsync(
        string name, SubmissionBuilder builder, CancellationToken cancellation)
    {
        using var folder = new ScratchDirectory();
        var sources = Sources(name);
        foreach (var source in sources)
        {
            await File.WriteAllTextAsync(folder[source.Name], source.Text, cancellation);
        }

        try
        {
            return await builder.CompileTrustedAsync(folder[$"{name}.c"], cancellation);
        }
        catch (InputException e)
        {
            var message = sources.Aggregate(
                e.Message, (text, source) => text.Replace(folder[source.Name], source.Origin));
            throw new InputException(message, e);
        }
    }

    /// <summary>Writes a workload as a C program, with its headers beside it, and returns its path.</summary>
    public string WriteProgram(Workload workload, string directory)
    {
        const string Probe = "workload";
        var folder = Directory.CreateDirectory(Path.Combine(directory, workload.Command)).FullName;
        var scripts = string.Join(' ', workload.Children.Select(child => child.Encode()));
        foreach (var source in Sources(Probe))
        {
            var name = source.Name == $"{Probe}.c" ? $"{workload.Command}.c" : source.Name;
            File.WriteAllText(Path.Combine(folder, name), ProbeSettings.FillSource(source.Text, scripts));
        }

        return Path.Combine(folder, $"{workload.Command}.c");
    }

    private int FolderOf(string name) =>
        name.Contains('/') ? -1 : folders.FindIndex(folder => File.Exists(Path.Combine(folder, $"{name}.c")));

    private List<ProbeSource> Sources(string name)
    {
        var header = Generated(GeneratedSources.CallsHeaderName, GeneratedSources.CallsHeader(assignment.Interface));
        if (assignment.Policies.FirstOrDefault(policy => SelectorOf(policy) == name) is { Call: { } call })
        {
            return [Generated($"{name}.c", GeneratedSources.PolicySelector(call)), header];
        }

        var visible = folders[FolderOf(name)..];
        var paths = visible.SelectMany(folder => Directory.GetFiles(folder, "*.h").Order(StringComparer.Ordinal))
            .Prepend(Path.Combine(visible[0], $"{name}.c"));
        var files = paths.Select(path => new ProbeSource(Path.GetFileName(path), path, File.ReadAllText(path)));
        return [.. files.Append(header).DistinctBy(source => source.Name)];

        static ProbeSource Generated(string name, string text) =>
            new(name, $"{name} (written from 'calls' and 'structs' in {RubricFile.Name})", text);
    }

    /// <summary>A file to compile. Its origin is what a compiler's message should call it.</summary>
    private sealed record ProbeSource(string Name, string Origin, string Text);
}
