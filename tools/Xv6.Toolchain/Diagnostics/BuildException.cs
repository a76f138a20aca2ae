namespace Xv6.Toolchain.Diagnostics;

/// <summary>The sources do not build. The fault is theirs, not the host's.</summary>
internal sealed class BuildException : Exception
{
    /// <param name="log">All that the tools printed.</param>
    /// <param name="reason">The error to report besides any that the log holds.</param>
    public BuildException(string log, string? reason = null)
    {
        Log = reason is null ? log : $"{log}{reason}\n";
        var diagnostics = Diagnostic.Parse(log).ToList();
        if (reason is not null || diagnostics.TrueForAll(diagnostic => diagnostic.Severity != Severity.Error))
        {
            var lastWords = string.Join('\n', log.TrimEnd().Split('\n').TakeLast(5));
            diagnostics.Add(new(null, 0, 0, Severity.Error, reason ?? lastWords));
        }

        Diagnostics = diagnostics;
    }

    /// <summary>The warnings and errors, of which at least one is an error.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The tools' own words, in full. They may quote the source, so they are untrusted.</summary>
    public string Log { get; }

    public override string Message =>
        $"The build failed. {Diagnostics.First(diagnostic => diagnostic.Severity == Severity.Error)}";
}
