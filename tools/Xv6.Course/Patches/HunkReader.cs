using Xv6.Hosting;

namespace Xv6.Course.Patches;

/// <summary>Reads a hunk's body, and insists that it is as long as its header says.</summary>
internal static class HunkReader
{
    private const int UsualContext = 3;

    /// <summary>Reads the hunk whose header is at the cursor, and leaves the cursor after it.</summary>
    public static Hunk Read(Hunk header, FileChange change, ref LineCursor cursor)
    {
        cursor = cursor.Next;
        var start = cursor;
        var oldLeft = header.OldCount;
        var newLeft = header.NewCount;
        for (; !cursor.AtEnd && (oldLeft > 0 || newLeft > 0 || cursor.Mark == '\\'); cursor = cursor.Next)
        {
            // An editor may have trimmed the space before a line of context, or merged it into a tab.
            var isContext = cursor.Mark is ' ' or '\n' or '\t';
            oldLeft -= isContext || cursor.Mark == '-' ? 1 : 0;
            newLeft -= isContext || cursor.Mark == '+' ? 1 : 0;
            if (oldLeft < 0 || newLeft < 0 || !(isContext || cursor.Mark is '-' or '+' or '\\'))
            {
                throw Damaged($"line {cursor.Number} of the patch does not belong in it");
            }
        }

        if (oldLeft != newLeft || oldLeft > UsualContext)
        {
            throw Damaged("the patch ends in the middle of it");
        }

        if (StrayChange(cursor) is { } stray)
        {
            throw Damaged($"it has more lines than its header says, such as line {stray} of the patch");
        }

        return header with { Body = start.Text.AsMemory(start.Offset..cursor.Offset), TrimmedLines = oldLeft };

        InputException Damaged(string how) => new(
            $"{change.Path}: hunk {change.Hunks.Count + 1} ({header}) is damaged: {how}. "
            + "Make the patch again, and do not edit it or paste it into a message.");
    }

    /// <summary>The number of an added or removed line that follows a hunk, and would be silently lost.</summary>
    private static int? StrayChange(LineCursor cursor)
    {
        while (cursor.Mark == ' ')
        {
            cursor = cursor.Next;
        }

        // Two dashes or more begin the next file, a signature or a rule.
        return cursor.Mark == '+' || (cursor.Mark == '-' && !cursor.StartsWith("--")) ? cursor.Number : null;
    }
}
