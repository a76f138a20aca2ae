using Xv6.Grading.Assignments;
using Xv6.Toolchain.LocalBuilds;

namespace Xv6.Grading.Probes;

/// <summary>The C that is written from what an assignment declares.</summary>
internal static class GeneratedSources
{
    public const string CallsHeaderName = "calls.h";

    /// <summary>
    /// Declares the assignment's structs and calls. The calls are weak symbols, so that a probe links against a library
    /// that lacks them. Those that a rubric can make are also listed, for assignments/common/probes/declared.h.
    /// </summary>
    public static string CallsHeader(ProbeInterface declared)
    {
        var listed = declared.Calls.Index()
            .Where(each => each.Item.Integers is not null)
            .Select(each => $" X({each.Index}, {each.Item.Name}, ({(each.Item.Integers == 1 ? "argument" : "")}))");
        string[] lines =
        [
            "#pragma once",
            .. declared.Structs.Select(definition => $"{definition.Trim().TrimEnd(';')};"),
            .. declared.Calls.Select(call => $"__attribute__((weak)) {call.Prototype};"),
            $"#define FOR_EACH_SIMPLE_CALL(X){string.Concat(listed)}",
            "",
        ];
        return string.Join('\n', lines);
    }

    /// <summary>
    /// An init that makes the call which selects a policy, and then becomes the init that it replaced.
    /// </summary>
    public static string PolicySelector(CallUse use) =>
        $$"""
        {{use.Call.Prototype}};
        int exec(const char *path, char **argv);

        int main(void)
        {
            {{use.Call.Name}}({{(use.Call.Integers == 1 ? $"{use.Argument}" : "")}});
            return exec("{{SystemBuilder.ReplacedInit}}", (char *[]){"init", 0});
        }

        """;
}
