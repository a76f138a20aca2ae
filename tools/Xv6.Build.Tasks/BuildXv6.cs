using Microsoft.Build.Framework;
using Xv6.Grading.Assignments;
using Xv6.Grading.Probes;
using Xv6.Hosting;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.LocalBuilds;
using Xv6.Toolchain.Targets;

namespace Xv6.Build.Tasks;

/// <summary>Compiles and links a kernel and its programs, and packs the disk image.</summary>
public sealed class BuildXv6 : Microsoft.Build.Utilities.Task, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource cancellation = new();

    /// <summary>The folder that holds the Makefile. It is only read.</summary>
    [Required]
    public string SourceDirectory { get; set; } = "";

    /// <summary>
    /// One of the assignment's policies, in any case. If empty, its first. A name that ends with <c>?</c> is only a
    /// preference: an assignment without that policy gets its first.
    /// </summary>
    public string SchedFlag { get; set; } = "";

    /// <summary>A bundled assignment's name, or a folder with a rubric. If empty, the default assignment.</summary>
    public string? Assignment { get; set; }

    /// <summary><c>x86</c> or <c>riscv</c>. If empty, x86, or the architecture of a tree that has only one.</summary>
    public string? Architecture { get; set; }

    /// <summary>
    /// The folder in which each policy gets a folder for its <c>kernel</c> and <c>fs.img</c>. For RISC-V,
    /// <c>-riscv</c> is added to its name.
    /// </summary>
    [Required]
    public string OutputRoot { get; set; } = "";

    /// <summary>The folder for intermediate products.</summary>
    [Required]
    public string CacheDirectory { get; set; } = "";

    /// <summary>What goes before <c>gcc</c>. If empty, the compiler is discovered.</summary>
    public string? ToolPrefix { get; set; }

    /// <summary>More files for the disk image. A C file is compiled into a program of that name.</summary>
    public string[] AddedFiles { get; set; } = [];

    /// <summary>Folders under the source directory that hold no sources.</summary>
    public string[] ExcludedDirectories { get; set; } = [];

    /// <summary>The kernel that was built.</summary>
    [Output]
    public string? KernelPath { get; private set; }

    /// <summary>The disk image that was built.</summary>
    [Output]
    public string? DiskPath { get; private set; }

    /// <inheritdoc/>
    public override bool Execute()
    {
        try
        {
            Build(ChoosePolicy());
        }
        catch (BuildException e)
        {
            Log.LogMessage(MessageImportance.Normal, "{0}", e.Log);
            Report(e.Diagnostics);
        }
        catch (Exception e) when (e is InputException or HostException)
        {
            Log.LogError("{0}", e.Message);
        }
        catch (OperationCanceledException)
        {
            return false;
        }

        return !Log.HasLoggedErrors;
    }

    /// <inheritdoc/>
    public void Cancel() => cancellation.Cancel();

    /// <inheritdoc/>
    public void Dispose() => cancellation.Dispose();

    private Policy ChoosePolicy()
    {
        var assignment = AssignmentReader.Read(string.IsNullOrEmpty(Assignment) ? null : Assignment);
        return SchedFlag is [.. var preferred, '?']
            ? assignment.Policies.FirstOrDefault(policy => policy.Name == preferred) ?? assignment.Policies[0]
            : assignment.FindPolicy(SchedFlag);
    }

    private void Build(Policy policy)
    {
        var outputs = Target.All.Select(target => Path.TrimEndingDirectorySeparator(OutputRoot) + target.OutputSuffix);
        var builder = new SystemBuilder(SourceDirectory)
        {
            Target = Target.Named(Architecture),
            CacheDirectory = CacheDirectory,
            ToolPrefix = string.IsNullOrEmpty(ToolPrefix) ? null : ToolPrefix,
            ExcludedDirectories = [.. outputs, .. ExcludedDirectories.Select(folder => folder.Replace('\\', '/'))],
        };
        var built = PolicySystemBuilder.BuildAsync(builder, policy, AddedFiles, cancellation.Token)
            .GetAwaiter().GetResult();
        var system = built.CopyTo(built.FolderUnder(OutputRoot, policy.Name));
        KernelPath = system.KernelPath;
        DiskPath = system.DiskPath;

        Report(system.Warnings);
        foreach (var note in system.Notes)
        {
            Log.LogMessage(MessageImportance.High, "{0}", note);
        }

        Log.LogMessage(MessageImportance.High, "xv6 ({0}) -> {1}", policy, Path.GetDirectoryName(KernelPath));
    }

    private void Report(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var (file, line, column, severity, text) in diagnostics)
        {
            var path = file is null ? null : Path.GetFullPath(file, SourceDirectory);
            if (severity == Severity.Error)
            {
                Log.LogError(null, null, null, path, line, column, 0, 0, "{0}", text);
            }
            else
            {
                Log.LogWarning(null, null, null, path, line, column, 0, 0, "{0}", text);
            }
        }
    }
}
