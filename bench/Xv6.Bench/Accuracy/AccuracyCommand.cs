using System.CommandLine;
using System.Text.RegularExpressions;
using Xv6.Grading.Assignments;

namespace Xv6.Bench.Accuracy;

/// <summary>Grades solutions whose right marks are known, and counts how often the grader agrees.</summary>
internal static class AccuracyCommand
{
    // The second has a fault whose effect depends on where in a quantum a scenario begins.
    private static readonly string[] Repeated = ["scheduling/student", "scheduling/quantum-global-counter"];

    private static readonly Argument<string?> Filter = new("PATTERN")
    {
        Description = "Only the cases whose ASSIGNMENT/NAME matches, and no test of repeatability.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<int> Sample = new("--sample")
    {
        Description = "Only every Nth case of each assignment, and no test of repeatability.",
        DefaultValueFactory = _ => 1,
    };

    private static readonly Option<string> Cases = new("--cases")
    {
        Description = "A folder with a folder of cases for each assignment.",
        DefaultValueFactory = _ => AccuracyCase.Bundled,
    };

    private static readonly Option<bool> Verbose = new("--verbose") { Description = "Shows why each mark was lost." };

    public static Command Create()
    {
        var command = new Command("accuracy", "Measures how often the grader is right.")
        {
            Filter, Sample, Cases, Verbose,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var isWhole = parsed.GetValue(Filter) is null && parsed.GetValue(Sample) == 1;
        List<bool> outcomes = [];
        foreach (var folder in Directory.GetDirectories(parsed.GetRequiredValue(Cases)).Order(StringComparer.Ordinal))
        {
            var name = Path.GetFileName(folder);
            var cases = AccuracyCase.In(folder).Where((_, index) => index % parsed.GetValue(Sample) == 0)
                .Where(each => Regex.IsMatch($"{name}/{each.Name}", parsed.GetValue(Filter) ?? "")).ToList();
            if (cases.Count == 0)
            {
                continue;
            }

            var grader = await CaseGrader.CreateAsync(AssignmentReader.Read(name), folder, cancellation);
            var right = await grader.GradeAllAsync(cases, parsed.GetValue(Verbose), cancellation);
            var faulty = cases.Count(each => each.Loses.Count > 0);
            var named = cases.Count(each => each.Causes?.Count > 0);
            Console.WriteLine(
                $"{name}: {right.Count(isRight => isRight)} of {cases.Count} marked rightly: {cases.Count - faulty} "
                    + $"correct solutions and {faulty} others, {named} with a cause.");
            outcomes.AddRange(right);
            foreach (var repeated in cases.Where(each => isWhole && Repeated.Contains($"{name}/{each.Name}")))
            {
                outcomes.Add(await grader.RepeatsAsync(repeated, cancellation));
            }
        }

        var wrong = outcomes.Count(isRight => !isRight);
        Console.WriteLine($"accuracy: {outcomes.Count - wrong} passed, {wrong} failed");
        return wrong == 0 && outcomes.Count > 0 ? 0 : 1;
    }
}
