using System.Text.RegularExpressions;
using Xv6.Grading.Assignments;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Results;
using Xv6.Grading.Rubrics;
using Xv6.Scheduling.Diagnosis;
using Xv6.Scheduling.Scenarios;
using Xv6.Toolchain.Submissions;

namespace Xv6.Grading.Causes;

/// <summary>
/// Groups a submission's lost marks by the mistake behind them. It runs nothing, and changes no mark.
/// </summary>
/// <remarks>
/// The order goes from the certain to the inferred. A tree that does not build, or that builds one kernel for several
/// policies, explains whatever follows from that. The rubric's rules about other checks come before the scheduler's
/// models, since a running time that is never counted looks, in a schedule, like a mistake in the policy. What is left
/// over gets no cause, and the student is told only what was seen.
/// </remarks>
/// <param name="rubric">The rubric.</param>
/// <param name="checks">Those that were judged, each after all that it needs.</param>
/// <param name="builds">The submission, under each policy that was built.</param>
/// <param name="observations">What its probes reported.</param>
/// <param name="sheet">Where the causes go.</param>
internal sealed partial class CauseFinder(
    Rubric rubric,
    IReadOnlyList<Check> checks,
    IReadOnlyList<VariantBuild> builds,
    ProbeObservations observations,
    CauseSheet sheet)
{
    private IEnumerable<Check> Unexplained => checks.Where(check => sheet.IsUnexplained(check.Id));

    /// <summary>The diagnostics that are worth running: those of a policy under which a schedule went wrong.</summary>
    public IEnumerable<BehaviourCheck> WantedDiagnostics => rubric.Diagnostics.Where(diagnostic => Unexplained.Any(
        check => check is BehaviourCheck { Test: ScheduleTest test } && observations.TryGetValue(test, out var seen)
            && diagnostic.Policies.Contains(seen.Policy)));

    /// <param name="hangsAtBoot">The policies under which the kernel hangs before it runs a program.</param>
    public void Find(IReadOnlyList<Policy> hangsAtBoot)
    {
        FindBuildFailures();
        sheet.Claim(
            "hangs-at-boot",
            $"Your kernel hangs under {Names(hangsAtBoot)} before it has run any program.",
            "Check that the first process is chosen, and is chosen again once the disk has woken it.",
            Failed(checks.Where(check => check is BehaviourCheck && check.Policies.All(hangsAtBoot.Contains))));
        FindByMessage(MissingCall(), match => (
            $"missing-{match.Groups[1].Value}",
            $"Programs cannot call {match.Groups[1].Value}(), since the user library has no such function.",
            "A system call needs a number, a handler in the kernel's table, and a stub for programs."));
        FindIgnoredPolicies();
        ApplyRules(rule => !rule.Checks.Any(IsOfScheduler));
        FindSchedulerMistakes();
        foreach (var rule in rubric.Causes.Where(rule => rule.Checks is []))
        {
            sheet.Extend(rule.Id, rule.Hint, Failed(rule.Explains));
        }

        ApplyRules(rule => rule.Checks.Any(IsOfScheduler));
        FindByMessage(Panic(), match => (
            "kernel-panic",
            $"Your kernel panics with \"{match.Groups[1].Value}\".",
            "The call stack shows where. Look at the locks that are held there, and at what may be null or zero."));
        foreach (var check in checks.Where(check => sheet[check.Id]?.Status == CheckStatus.Skipped))
        {
            if (check.Needs.Select(need => sheet.CauseOf(need.Id)).OfType<Cause>().FirstOrDefault() is { } cause)
            {
                sheet.Extend(cause.Id, hint: null, [check.Id]);
            }
        }
    }

    private static bool IsOfScheduler(Check check) => check is BehaviourCheck { Test: ScheduleTest or ShareTest };

    private static string Names(IEnumerable<object> items) => ScriptWording.List(items.Select(item => $"{item}"));

    private IEnumerable<string> Failed(IEnumerable<Check> some) =>
        some.Select(check => check.Id).Where(sheet.HasFailed);

    private VariantBuild? BuildOf(Policy policy) => builds.FirstOrDefault(build => build.Variant == policy.Build);

    private void FindBuildFailures()
    {
        var failed = builds.OfType<VariantBuild.Failed>().Select(build => build.Variant).ToList();
        sheet.Claim(
            "does-not-build",
            $"Your tree does not build{(failed.Count < builds.Count ? $" under {Names(failed)}" : "")}.",
            "Run make clean, and build it again under each policy. New files must be handed in too.",
            Failed(checks.Where(check => check.Policies.All(policy => BuildOf(policy) is VariantBuild.Failed))));
    }

    /// <summary>Checks that fail with the same words have one cause. Only the commonest words of an id count.</summary>
    private void FindByMessage(Regex pattern, Func<Match, (string Id, string Message, string Hint)> describe)
    {
        var groups = Unexplained.Select(check => (check.Id, Match: pattern.Match(sheet[check.Id]!.Message)))
            .Where(each => each.Match.Success)
            .GroupBy(each => describe(each.Match), each => each.Id);
        foreach (var group in groups.OrderByDescending(each => each.Count()).DistinctBy(each => each.Key.Id).ToList())
        {
            sheet.Claim(group.Key.Id, group.Key.Message, group.Key.Hint, group);
        }
    }

    /// <summary>Of the policies that give one kernel, the one that passes most is taken to be the real one.</summary>
    private void FindIgnoredPolicies()
    {
        IEnumerable<Check> Own(Policy policy) => checks.Where(check => check.Policies.SequenceEqual([policy]));
        var groups = rubric.Assignment.Policies
            .Where(policy => policy.Call is null && BuildOf(policy) is VariantBuild.Bootable)
            .GroupBy(policy => ((VariantBuild.Bootable)BuildOf(policy)!).Hash);
        foreach (var same in groups.Where(group => group.Count() > 1))
        {
            var real = same.MaxBy(policy => Own(policy).Count(check => sheet.HasPassed(check.Id)))!;
            var variable = same.Last().Build.Setting.Split('=')[0];
            sheet.Claim(
                "policy-flag-ignored",
                $"Your tree builds the very same kernel for {Names(same)}, so {variable} does not choose the policy.",
                $"The Makefile must pass {variable} to the compiler, and no header or source may override it.",
                Failed(same.Except([real]).SelectMany(Own)));
        }
    }

    private void ApplyRules(Func<CauseRule, bool> wanted)
    {
        foreach (var rule in rubric.Causes.Where(wanted))
        {
            var showing = Unexplained.Where(check => rule.Checks.Contains(check) && Shows(rule, check)).ToList();
            if (showing.Count > 0
                && rule.Fails.All(check => sheet.IsUnexplained(check.Id))
                && rule.Passes.All(check => sheet.HasPassed(check.Id)))
            {
                sheet.Claim(rule.Id, rule.Message!, rule.Hint, Failed([.. showing, .. rule.Fails, .. rule.Explains]));
            }
        }
    }

    /// <summary>A rule that does not say how a check fails is not about a crash.</summary>
    private bool Shows(CauseRule rule, Check check)
    {
        var result = sheet[check.Id]!;
        var said = $"{result.Message}\n{result.Expected}\n{result.Evidence?.Transcript}";
        return (rule.Says?.IsMatch(said) ?? !Crash().IsMatch(result.Message))
            && rule.Facts.All(fact => observations.TryGetValue(((BehaviourCheck)check).Test, out var seen)
                && fact.Judge(seen.Observation).Met);
    }

    private void FindSchedulerMistakes()
    {
        if (!Unexplained.Any(IsOfScheduler))
        {
            return;
        }

        var policies = rubric.Assignment.Policies;
        foreach (var seen in Sightings().GroupBy(each => each.Policy, each => each.Sighting).ToList())
        {
            var others = policies.Where(other => !ReferenceEquals(other.Model, seen.Key.Model))
                .Select(other => (other.Name, other.Model!));
            var subject = policies.Count == 1 ? "scheduler"
                : seen.Key.Name == Policy.Unspecified.Name ? "default build"
                : seen.Key.Name;
            foreach (var (mistake, explained) in MistakeFinder.Find(seen.Key.Model!, others, seen))
            {
                var message = $"Your {subject} {mistake.Behaviour}.".Replace(" ,", ",");
                sheet.Claim(mistake.Id, message, mistake.Hint, explained.Where(sheet.HasFailed));
            }
        }
    }

    private IEnumerable<(Policy Policy, Sighting Sighting)> Sightings()
    {
        foreach (var check in checks.OfType<BehaviourCheck>().Concat(rubric.Diagnostics))
        {
            // A probe that gave up, or a kernel that crashed, has left no schedule.
            var hasSchedule = sheet[check.Id] is { Message: "passed" } || rubric.Diagnostics.Contains(check)
                || (sheet.IsUnexplained(check.Id) && !Crash().IsMatch(sheet[check.Id]!.Message));
            if (hasSchedule && observations.TryGetValue(check.Test, out var seen)
                && ((ProbeTest)check.Test).TryAgreement(seen.Observation) is { } agreement)
            {
                yield return (seen.Policy, new(check.Id, agreement));
            }
        }
    }

    [GeneratedRegex(@"\Aprograms have no (\w+)\(\) to call\z")]
    private static partial Regex MissingCall();

    [GeneratedRegex(@"\Aunder [^:]+: ")]
    private static partial Regex Crash();

    [GeneratedRegex(@"\Aunder [^:]+: The kernel panicked: (.{1,100})")]
    private static partial Regex Panic();
}
