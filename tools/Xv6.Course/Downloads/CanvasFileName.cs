using System.Globalization;
using System.Text.RegularExpressions;
using Xv6.Grading.Results;

namespace Xv6.Course.Downloads;

/// <summary>One way to read a file's name as Canvas's: NAME[_LATE]_USER_ATTACHMENT_FILE.</summary>
/// <remarks>
/// NAME is the student's or the group's, without spaces or punctuation. For a group, USER is one of its members.
/// Anonymous grading gives [LATE_]anon_ID_ATTACHMENT_FILE. A group's name may itself end in a number, as in
/// team_1_9001_70001_work.patch, and then there are two readings.
/// </remarks>
/// <param name="Account">Who handed it in.</param>
/// <param name="Attachment">Its digits. Canvas numbers attachments in the order of their upload.</param>
/// <param name="IsLate">Whether Canvas marks it late.</param>
/// <param name="OwnName">The name that the student gave the file.</param>
internal sealed partial record CanvasFileName(Student Account, string Attachment, bool IsLate, string OwnName)
{
    /// <summary>Text and links that were entered on the page are no attachments, and do not match.</summary>
    private const string Ending = @"_(?<attachment>[0-9]{1,18})_(?!(text|link)\.html$)(?<file>.+)$";

    public long Sequence => long.Parse(Attachment, CultureInfo.InvariantCulture);

    /// <summary>Whether the user's number and the attachment's are as long as each other, as two ids are.</summary>
    public bool HasEqualNumbers => !Account.IsAnonymous && Account.Id.Length == Attachment.Length;

    /// <summary>Whether the attachment's number is followed by another as long as itself.</summary>
    public bool IsFollowedByEqualNumber => OwnName.TakeWhile(char.IsAsciiDigit).Count() == Attachment.Length;

    /// <summary>Whether it also reads as a task's number and two ids: lab1_111_222_x or task_1_111_222.</summary>
    public bool ReadsAsTaskAndPair =>
        !IsLate
        && ((Account.Name is [.., >= '0' and <= '9'] && HasEqualNumbers)
            || (Account.Id.Length <= 2 && IsFollowedByEqualNumber));

    /// <summary>None, one or two, the one with the shorter NAME first.</summary>
    public static List<CanvasFileName> Readings(string name)
    {
        if (Anonymous().Match(name) is { Success: true, Groups: var anonymous })
        {
            var account = new Student { Id = anonymous["user"].Value, Platform = Platform.Canvas };
            return [Of(account, anonymous)];
        }

        List<CanvasFileName> readings = [];
        if (Named().Match(name) is { Success: true, Groups: var named })
        {
            readings.Add(Of(named["name"].Value, named));
            if (!named["late"].Success && Numbers().Match(name, named["user"].Index + named["user"].Length)
                is { Success: true, Groups: var later })
            {
                readings.Add(Of(name[..later[0].Index], later));
            }
        }

        // Three ids, or a date and two ids, are more likely than a group that is called by a number alone.
        readings.RemoveAll(reading => reading.Account.Name is { Length: > 0 } label && !label.Any(char.IsLetter)
            && (label.Contains('_') || reading.HasEqualNumbers || label.Length == reading.Account.Id.Length
                || reading.IsFollowedByEqualNumber));
        return readings;
    }

    private static CanvasFileName Of(string name, GroupCollection parts) =>
        Of(new Student { Id = parts["user"].Value, Name = name, Platform = Platform.Canvas }, parts);

    private static CanvasFileName Of(Student account, GroupCollection parts) =>
        new(account, parts["attachment"].Value, parts["late"].Success, parts["file"].Value);

    [GeneratedRegex($"^(?<late>LATE_)?(?<user>{Student.AnonymousPrefix}[A-Za-z0-9]{{5}}){Ending}")]
    private static partial Regex Anonymous();

    /// <summary>NAME is empty when Canvas has dropped all its letters, as it does for some scripts.</summary>
    [GeneratedRegex($"^(?<name>.*?)(?<late>_LATE|_late)?_(?<user>[0-9]+){Ending}")]
    private static partial Regex Named();

    [GeneratedRegex($@"\G_(?<user>[0-9]+){Ending}")]
    private static partial Regex Numbers();
}
