using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Hosting;

namespace Xv6.Course.Downloads;

/// <summary>Tells several students' trees from one student's tree beside a copy of the base.</summary>
internal static class TreeChanges
{
    /// <summary>Whether more than one of the trees differs from the base.</summary>
    public static bool AreSeveral(IEnumerable<IReadOnlyList<InputFile>> trees, KnownBases bases) =>
        trees.Skip(1).Any() && trees.Where(tree => IsChanged(tree, bases)).Skip(1).Any();

    private static bool IsChanged(IReadOnlyList<InputFile> tree, KnownBases bases)
    {
        try
        {
            return !bases.Includes(TreeReader.Read(tree, bases).Tree);
        }
        catch (InputException)
        {
            return true;
        }
    }
}
