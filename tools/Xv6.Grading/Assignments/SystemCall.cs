using System.Text.RegularExpressions;
using Xv6.Toolchain.Targets;

namespace Xv6.Grading.Assignments;

/// <summary>One way in which a student's library may offer a call.</summary>
/// <param name="Stub">The name of its function.</param>
/// <param name="Arguments">Each a parameter of the declared call, a whole number or "getpid()".</param>
internal sealed record CallForm(string Stub, IReadOnlyList<string> Arguments);

/// <summary>A system call that students add.</summary>
/// <param name="Name">What the rubric and the probes call it.</param>
/// <param name="Result">The C type that it returns.</param>
/// <param name="Parameters">What stands between the brackets of its prototype.</param>
internal sealed partial record SystemCall(string Name, string Result, string Parameters)
{
    /// <summary>
    /// For each architecture, the forms that are accepted, of which the first that a library has is used. Empty if the
    /// library's function is as the prototype says.
    /// </summary>
    public IReadOnlyList<(Target Target, IReadOnlyList<CallForm> Forms)> Forms { get; init; } = [];

    public string Prototype => $"{Result} {Name}({Parameters})";

    /// <summary>How many arguments it takes, if that is none or one int. Only then can a rubric make it.</summary>
    public int? Integers => Parameters is "" or "void" ? 0 : OneInteger().IsMatch(Parameters) ? 1 : null;

    /// <summary>The last word of each parameter.</summary>
    public IReadOnlyList<string> ParameterNames =>
        Integers == 0 ? [] : [.. Parameters.Split(',').Select(each => LastWord().Match(each).Groups[1].Value)];

    /// <exception cref="FormatException">The text is no prototype.</exception>
    public static SystemCall Parse(string text) =>
        Declaration().Match(text.Trim().TrimEnd(';')) is { Success: true, Groups: var parts }
            ? new(parts["name"].Value, parts["result"].Value.Trim(), parts["parameters"].Value.Trim())
            : throw new FormatException($"'{text}' is not a C prototype, such as: int getppid(void).");

    /// <summary>Reads such as "set_priority(getpid(), priority)".</summary>
    /// <exception cref="FormatException">It is no call, or has an argument that cannot be passed.</exception>
    public CallForm ParseForm(string text)
    {
        var match = Form().Match(text.Trim());
        var arguments = match.Groups["argument"].Captures.Select(argument => argument.Value).ToList();
        return match.Success
            && arguments.TrueForAll(each => ParameterNames.Contains(each) || Constant().IsMatch(each))
            ? new(match.Groups["stub"].Value, arguments)
            : throw new FormatException(
                $"'{text}' must be a call, in quotes if it has a comma. Each argument is a whole number, getpid(), or "
                    + $"the name of a parameter in: {Prototype}.");
    }

    [GeneratedRegex(@"\A(?<result>\w[\w *]*[ *])(?<name>[A-Za-z_]\w*) *\((?<parameters>[\w *,\[\]]*)\)\z")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\A(int|unsigned|unsigned int)( +\w+)?\z")]
    private static partial Regex OneInteger();

    [GeneratedRegex(@"(\w+)(\[\d*\])? *\z")]
    private static partial Regex LastWord();

    [GeneratedRegex(@"\A(?<stub>[A-Za-z_]\w*) *\(( *(?<argument>-?\w+(\(\))?) *(,(?! *\))|(?=\))))*\)\z")]
    private static partial Regex Form();

    [GeneratedRegex(@"\A(-?\d+|getpid\(\))\z")]
    private static partial Regex Constant();
}
