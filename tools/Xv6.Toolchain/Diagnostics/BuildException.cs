namespace Xv6.Toolchain.Diagnostics;

/// <summary>The sources do not build. The fault is theirs, not the host's.</summary>
internal sealed class BuildException : Exception
{
    /// <param name="log">All that the tools printed.</param>
    /// <param name="reason">The error to report besides any that the log holds.</param>
    /// <param name="decisiveLog">The part of the log that explains the failure, if other things failed too.</param>
    public BuildException(string log, string? reason = null, string? decisiveLog = null)
    {
        Log = reason is null ? log : $"{log}{reason}\n";
        var diagnostics = Diagnostic.Parse(log).ToList();
        if (reason is not null || diagnostics.TrueForAll(diagnostic => diagnostic.Severity != Severity.Error))
        {
            var lastLines = string.Join('\n', log.TrimEnd().Split('\n').TakeLast(5));
            diagnostics.Add(new(null, 0, 0, Severity.Error, reason ?? lastLines));
        }

        Diagnostics = diagnostics;
        Cause = string.IsNullOrWhiteSpace(decisiveLog)
            ? diagnostics.First(diagnostic => diagnostic.Severity == Severity.Error)
            : new BuildException(decisiveLog).Cause;
    }

    /// <summary>The warnings and errors, of which at least one is an error.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The error to mend first. If there is no kernel, it is the one that stopped the kernel.</summary>
    public Diagnostic Cause { get; }

    /// <summary>The tools' own words, in full. They may quote the source, so they are untrusted.</summary>
    public string Log { get; }

    public override string Message => $"The build failed. {Cause}";
}
