namespace Xv6.Toolchain.Sources;

/// <summary>Where names occur in a translation unit and on its command line, comments aside.</summary>
internal sealed class WordCounts(IReadOnlyList<ScannedFile> files, IEnumerable<string> arguments)
{
    /// <summary>Keywords, predefined macros and other names that the compiler itself knows.</summary>
    private static readonly HashSet<string> Reserved =
    [
        .. ("alignas alignof asm auto bool break case char const constexpr continue default defined do double else "
            + "enum extern false float for goto i386 if inline int linux long main nullptr register restrict return "
            + "short signed sizeof static static_assert struct switch thread_local true typedef typeof typeof_unqual "
            + "union unix unsigned void volatile while _ILP32 _Pragma").Split(' '),
    ];

    private readonly Dictionary<string, int> onCommandLine = ScannedFile.CountWords(
        string.Join(
            ' ', arguments.Where(argument => argument is ['-', 'D' or 'U', ..]).Select(argument => argument[2..])));

    /// <summary>Whether a name occurs only in its own definition, which can then have no effect.</summary>
    public bool IsUnused(string name) => IsOrdinary(name) && Count(name) == 1 && !CouldBePasted(name);

    /// <summary>Whether a word is a valid identifier, and not a reserved one.</summary>
    public static bool IsOrdinary(string word) =>
        word is [not (>= '0' and <= '9'), ..] and not ['_', '_', ..] and { Length: < 64 } && !Reserved.Contains(word)
        && word.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');

    public bool CouldBeMacro(string word) =>
        onCommandLine.ContainsKey(word) || files.Any(file => file.Macros.Contains(word));

    private int Count(string word) =>
        onCommandLine.GetValueOrDefault(word) + files.Sum(file => file.Words.GetValueOrDefault(word));

    /// <summary>
    /// Whether ## could put the name together out of shorter words that occur, and digits such as __LINE__'s.
    /// </summary>
    private bool CouldBePasted(string name)
    {
        if (!files.Any(file => file.Pastes))
        {
            return false;
        }

        List<int> ends = [0];
        for (var end = 1; end <= name.Length; end++)
        {
            if (ends.Exists(start => IsPiece(name[start..end])))
            {
                ends.Add(end);
            }
        }

        return ends[^1] == name.Length;

        bool IsPiece(string piece) => piece != name && (Count(piece) > 0 || piece.All(char.IsAsciiDigit));
    }
}
