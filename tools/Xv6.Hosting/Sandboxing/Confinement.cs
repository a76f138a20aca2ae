namespace Xv6.Hosting.Sandboxing;

/// <summary>What one confined command may see and use, besides the system's own programs and libraries.</summary>
internal sealed record Confinement
{
    /// <summary>
    /// Files and folders, by full path. When we are root, one that only root can read is copied, and the command's
    /// arguments are changed to name the copy.
    /// </summary>
    public IReadOnlyList<string> Readable { get; init; } = [];

    /// <summary>
    /// The working directory, shared with the caller and used by one command at a time. What is found in it afterwards
    /// is untrusted (see <see cref="UntrustedFile"/>). If null, the command gets an empty folder that ends with it.
    /// </summary>
    public ScratchDirectory? Writable { get; init; }

    /// <summary>
    /// Programs that the command runs in turn, by full path, in case they are installed outside /usr.
    /// </summary>
    public IReadOnlyList<string> Tools { get; init; } = [];

    public ResourceLimits Limits { get; init; } = new();

    /// <summary>
    /// Whether to run it under <see cref="BatchScheduling"/>. One that follows the wall clock must not.
    /// </summary>
    public bool IsBatch { get; init; } = true;
}
