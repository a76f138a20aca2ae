using System.Globalization;
using System.Text.RegularExpressions;

namespace Xv6.Grading.Assignments;

/// <summary>A system call that students add.</summary>
/// <param name="Name">The name of its stub in the user library.</param>
/// <param name="Prototype">Its declaration in C, without the semicolon.</param>
/// <param name="Integers">
/// How many arguments it takes, if that is none or one int. Only then can a rubric make it.
/// </param>
internal sealed partial record SystemCall(string Name, string Prototype, int? Integers)
{
    /// <exception cref="FormatException">The text is no prototype.</exception>
    public static SystemCall Parse(string text)
    {
        var prototype = text.Trim().TrimEnd(';');
        if (Declaration().Match(prototype) is not { Success: true } match)
        {
            throw new FormatException($"'{text}' is not a C prototype, such as: int getppid(void).");
        }

        var parameters = match.Groups["parameters"].Value.Trim();
        int? integers = parameters is "" or "void" ? 0 : OneInteger().IsMatch(parameters) ? 1 : null;
        return new(match.Groups["name"].Value, prototype, integers);
    }

    [GeneratedRegex(@"\A\w[\w *]*[ *](?<name>[A-Za-z_]\w*) *\((?<parameters>[\w *,\[\]]*)\)\z")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\A(int|unsigned|unsigned int)( +\w+)?\z")]
    private static partial Regex OneInteger();
}

/// <summary>A system call with its argument, as a rubric writes it: "set_policy 1".</summary>
/// <param name="Call">The call.</param>
/// <param name="Index">Its place among the declared calls, by which probes know it.</param>
/// <param name="Argument">Zero if it takes none.</param>
internal sealed record CallUse(SystemCall Call, int Index, int Argument);

/// <summary>The system calls and structs that an assignment adds, and that its probes use.</summary>
internal sealed record ProbeInterface(IReadOnlyList<SystemCall> Calls, IReadOnlyList<string> Structs)
{
    /// <exception cref="FormatException">It is no declared call with the right number of arguments.</exception>
    public CallUse ParseUse(string text)
    {
        var words = text.Split([' ', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        var (index, call) = Calls.Index().FirstOrDefault(each => each.Item.Name == words.FirstOrDefault());
        if (call?.Integers is not { } count)
        {
            throw new FormatException(
                $"'{text}' must be a call that 'calls' declares, and that takes nothing or one int.");
        }

        var argument = 0;
        if (words.Length != 1 + count
            || (count == 1 && !int.TryParse(words[1], CultureInfo.InvariantCulture, out argument)))
        {
            throw new FormatException($"Write this call as: {call.Name}{(count == 1 ? " NUMBER" : "")}.");
        }

        return new(call, index, argument);
    }
}
