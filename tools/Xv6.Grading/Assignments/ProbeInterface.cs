using System.Globalization;
using Xv6.Grading.Yaml;
using Xv6.Scheduling.Scenarios;

namespace Xv6.Grading.Assignments;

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

    /// <summary>Reads the scripts of some processes, by their names. A script may make any simple call.</summary>
    public List<Script> ReadScripts(RubricNode processes)
    {
        var names = processes.Entries.Select(entry => entry.Key.Text).ToList();
        return
        [
            .. processes.Entries.Select(entry =>
                entry.Value.Parse(text => Script.Parse(entry.Key.Text, text, names, ParseStep))),
        ];
    }

    private ScriptStep? ParseStep(string text)
    {
        if (!Calls.Any(call => call.Name == text.Split(' ', '(')[0]))
        {
            return null;
        }

        var use = ParseUse(text);
        return new(StepKind.Call, use.Index, use.Call.Name, use.Argument) { HasArgument = use.Call.Integers == 1 };
    }
}
