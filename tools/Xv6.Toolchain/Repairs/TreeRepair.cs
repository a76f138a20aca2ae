using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Repairs;

/// <summary>
/// Makes a tree that builds on its author's computer build here too. Only the snapshot changes, no line moves, and
/// each kind of change leaves a note.
/// </summary>
internal static class TreeRepair
{
    public static SourceTree Apply(SourceTree tree, Target target) =>
        FileNameCase.Repair(ToolNames.Repair(tree, target));
}
