using Xv6.Course.Files;

namespace Xv6.Course.Patches;

/// <summary>A patch, or a series of them, as it has been read.</summary>
/// <param name="Changes">In the order in which they apply.</param>
/// <param name="BaseId">The <see cref="FileTree.Id"/> of the base, if the patch states it.</param>
internal sealed record Patch(IReadOnlyList<FileChange> Changes, string? BaseId)
{
    /// <summary>Begins the line that states the base. patch and svn patch skip it, as any text before a diff.</summary>
    public const string BaseHeader = "Xv6-Base: ";

    /// <summary>The patch that undoes this one.</summary>
    public Patch Reversed() => this with { Changes = [.. Changes.Reverse().Select(change => change.Reversed())] };
}
