using Xv6.Grading.Assignments;
using Xv6.Toolchain.LocalBuilds;

namespace Xv6.Grading.Probes;

/// <summary>The C that is written from what an assignment declares.</summary>
internal static class GeneratedSources
{
    public const string CallsHeaderName = "calls.h";

    /// <summary>
    /// Declares the assignment's structs and calls. A call's name is null if the student's library lacks it. Those that
    /// a rubric can make are also listed, for assignments/common/probes/declared.h.
    /// </summary>
    public static string CallsHeader(ProbeInterface declared)
    {
        var listed = declared.Calls.Index().Where(each => each.Item.Integers is not null).Select(each =>
            $" X({each.Index}, {each.Item.Name}, \"{each.Item.Name}\", "
                + $"({(each.Item.Integers == 1 ? "argument" : "")}))");
        string[] lines =
        [
            "#pragma once",
            .. declared.Structs.Select(definition => $"{definition.Trim().TrimEnd(';')};"),
            .. declared.Calls.SelectMany(Declaration),
            $"#define FOR_EACH_SIMPLE_CALL(X){string.Concat(listed)}",
            "",
        ];
        return string.Join('\n', lines);
    }

    /// <summary>
    /// An init that makes the call which selects a policy, and then becomes the init that it replaced. It does not link
    /// against a library that lacks a call with only one form.
    /// </summary>
    public static string PolicySelector(CallUse use) =>
        $$"""
        {{(use.Call.Forms is [] ? $"{use.Call.Prototype};" : string.Join('\n', Declaration(use.Call)))}}
        int exec(const char *path, char **argv);

        int main(void)
        {
            {{use.Call.Name}}({{(use.Call.Integers == 1 ? $"{use.Argument}" : "")}});
            return exec("{{SystemBuilder.ReplacedInit}}", (char *[]){"init", 0});
        }

        """;

    /// <summary>
    /// A call with several forms has a function for each, and its name stands for the first whose stub was linked.
    /// </summary>
    private static IEnumerable<string> Declaration(SystemCall call)
    {
        if (call.Forms is [])
        {
            yield return $"__attribute__((weak)) {call.Prototype};";
            yield break;
        }

        yield return "int getpid(void);";
        foreach (var (target, forms) in call.Forms)
        {
            yield return $"#ifdef {target.PredefinedMacro}";
            foreach (var (index, form) in forms.Index())
            {
                var stub = $"{call.Name}_stub{index}";
                var types = string.Join(", ", form.Arguments.Select(_ => "long").DefaultIfEmpty("void"));
                var unused = string.Concat(call.ParameterNames.Select(name => $"(void){name}; "));
                var arguments = string.Join(", ", form.Arguments.Select(argument => $"(long){argument}"));
                yield return $"__attribute__((weak)) {call.Result} {stub}({types}) __asm__(\"{form.Stub}\");";
                yield return $"static inline {call.Result} {call.Name}_form{index}({call.Parameters}) "
                    + $"{{ {unused}return {stub}({arguments}); }}";
            }

            var choices = forms.Select((_, index) => $"{call.Name}_stub{index} != 0 ? {call.Name}_form{index} : ");
            yield return $"static inline __typeof__({call.Name}_form0) *find_{call.Name}(void) "
                + $"{{ return {string.Concat(choices)}0; }}";
            yield return "#endif";
        }

        yield return $"#define {call.Name} find_{call.Name}()";
    }
}
