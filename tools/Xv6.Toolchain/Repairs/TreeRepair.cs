using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Repairs;

/// <summary>
/// Makes a tree that builds on its author's computer build here too. Only the snapshot changes, no line moves, and
/// each kind of change leaves a note.
/// </summary>
internal static class TreeRepair
{
    /// <param name="tree">The sources.</param>
    /// <param name="target">What they will be built for.</param>
    /// <param name="original">The tree that they started from, if that is known.</param>
    public static SourceTree Apply(SourceTree tree, Target target, SourceTree? original = null) =>
        MissingReadme.Repair(
            MissingMkfs.Repair(FileNameCase.Repair(ToolNames.Repair(tree, target)), target, original), original);
}
