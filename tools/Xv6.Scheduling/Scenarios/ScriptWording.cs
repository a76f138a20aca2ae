namespace Xv6.Scheduling.Scenarios;

/// <summary>Says what some processes do, as a sentence for a student.</summary>
internal static class ScriptWording
{
    public static string Describe(IEnumerable<Script> scripts, IReadOnlyList<Script> all)
    {
        var clauses = scripts.Select(script => $"{script.Name} {List(Actions(script, all))}");
        return $"The {string.Join("; ", clauses)}.";
    }

    public static string List(IEnumerable<string> items) => items.ToList() switch
    {
        [] => "",
        [var only] => only,
        [.. var others, var last] => $"{string.Join(", ", others)} and {last}",
    };

    public static string Ticks(int count) => count == 1 ? "1 tick" : $"{count} ticks";

    private static IEnumerable<string> Actions(Script script, IReadOnlyList<Script> all)
    {
        var steps = script.Steps.Where(step => step.Kind != StepKind.Begin).ToList();
        for (var index = 0; index < steps.Count; index++)
        {
            var step = steps[index];
            if (step.Kind is StepKind.Fork or StepKind.Wake)
            {
                var run = steps.Skip(index).TakeWhile(other => other.Kind == step.Kind).ToList();
                var verb = step.Kind == StepKind.Fork ? "forks" : "wakes";
                yield return $"{verb} {string.Join(" then ", run.Select(each => all[each.Number].Name))}";
                index += run.Count - 1;
                continue;
            }

            yield return step.Kind switch
            {
                StepKind.Spin => $"computes for {Ticks(step.Number)}",
                StepKind.Sleep => $"sleeps for {Ticks(step.Number)}",
                StepKind.Wait => "blocks",
                StepKind.Reap => "waits for a child",
                StepKind.Exit => "exits",
                _ => $"calls {step.Call}({(step.HasArgument ? step.Argument : "")})",
            };
        }
    }
}
