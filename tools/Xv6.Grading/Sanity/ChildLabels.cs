using Xv6.Grading.Expectations;

namespace Xv6.Grading.Sanity;

/// <summary>One child's row of statistics: whose figures they really are, and where they were printed.</summary>
internal sealed record ChildRow(int Pid, int? Cid, int Position);

/// <summary>Judges whether each child's times are printed under that child's own pid or cid.</summary>
/// <remarks>
/// The probe's wait2 returns the children in a shuffled order, so a program that ignores the pid it returns prints the
/// labels in one order and the figures in another. Only the two orders are compared, which works in any layout. A
/// program need not name its children at all, and may number the rows as it goes.
/// </remarks>
internal static class ChildLabels
{
    private static readonly string[] PidWords = ["pid"];
    private static readonly string[] CidWords = ["cid"];
    private static readonly string[] ChildWords = ["child", "process", "proc", "son", "id"];

    /// <param name="rows">In the order in which they were printed.</param>
    /// <param name="printed">The output.</param>
    public static Finding Judge(IReadOnlyList<ChildRow> rows, PrintedStatistics printed)
    {
        if (rows.Count < 3)
        {
            return Finding.Pass;
        }

        var labels = printed.LabelsAround([.. rows.Select(row => row.Position)]);
        List<int> pids = [.. rows.Select(row => row.Pid)];
        List<int> cids = [.. rows.Select(row => row.Cid).OfType<int>()];
        var hasRightPids = HasInOrder(labels, pids);
        var hasRightCids = cids.Count > 0 && HasInOrder(labels, cids);
        var namesChild = Column(labels, ChildWords, rows.Count);

        // "child 3" may be a pid, a cid or a count of the rows. It is wrong only if nothing else names the child.
        var isUnnamed = !hasRightPids && !hasRightCids;
        var pidsAreWrong = !hasRightPids
            && (Column(labels, PidWords, rows.Count).Count > 0
                || (isUnnamed && (AreSpreadOverRows(labels, pids, rows) || namesChild.Distinct().Count() == 1)));
        if (pidsAreWrong)
        {
            return Misattributed("pid", pids, rows, labels, printed);
        }

        var cidsAreWrong = cids.Count > 0 && !hasRightCids
            && (Column(labels, CidWords, rows.Count).Count > 0 || (isUnnamed && cids.TrueForAll(namesChild.Contains)));
        return cidsAreWrong ? Misattributed("cid", cids, rows, labels, printed) : Finding.Pass;
    }

    private static bool HasInOrder(List<ChildLabel> labels, List<int> wanted) =>
        labels.Aggregate(0, (found, label) => found < wanted.Count && label.Number == wanted[found] ? found + 1 : found)
            == wanted.Count;

    /// <summary>The numbers after these words, if there is about one for each row.</summary>
    private static List<int> Column(List<ChildLabel> labels, string[] words, int rows) =>
        labels.Where(label => words.Contains(label.Word)).Select(label => label.Number).ToList() is var column
            && column.Count >= rows - 1
            ? column
            : [];

    /// <summary>Whether all these numbers are printed, and among the rows rather than in a list before them.</summary>
    private static bool AreSpreadOverRows(List<ChildLabel> labels, List<int> numbers, IReadOnlyList<ChildRow> rows)
    {
        var among = labels.Where(label => label.Position > rows[0].Position).Select(label => label.Number);
        return numbers.TrueForAll(number => labels.Exists(label => label.Number == number))
            && numbers.Intersect(among).Count() >= numbers.Count - 1;
    }

    private static Finding Misattributed(
        string kind, List<int> owners, IReadOnlyList<ChildRow> rows, List<ChildLabel> labels, PrintedStatistics printed)
    {
        bool IsNamed(int index) => labels.Exists(label =>
            label.Number == owners[index] && printed.LineAt(label.Position) == printed.LineAt(rows[index].Position));

        var wrong = Enumerable.Range(0, rows.Count).FirstOrDefault(index => !IsNamed(index));
        return new(
            false,
            $"each child's times are printed under its own {kind}, though wait2 returns the children in any order",
            $"it printed the times of {kind} {owners[wrong]} as {Finding.Quote(printed.LineAt(rows[wrong].Position))}");
    }
}
