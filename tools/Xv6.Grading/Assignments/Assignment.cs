using Xv6.Grading.Yaml;
using Xv6.Hosting;
using Xv6.Scheduling.Traces;
using Xv6.Toolchain;
using Xv6.Toolchain.Targets;

namespace Xv6.Grading.Assignments;

/// <summary>What a rubric.yaml declares, apart from its checks.</summary>
internal sealed record Assignment
{
    public const int LatestFormatVersion = 2;

    /// <summary>The full path of the folder that holds the rubric.</summary>
    public required string Folder { get; init; }

    public required int FormatVersion { get; init; }

    public required string Title { get; init; }

    /// <summary>Those on which it can be graded. The first is the default.</summary>
    public required IReadOnlyList<Target> Architectures { get; init; }

    /// <summary>At least one. The first is the default.</summary>
    public required IReadOnlyList<Policy> Policies { get; init; }

    /// <summary>The tree that students start from.</summary>
    public required TreeRecipe Handout { get; init; }

    public required TreeRecipe? Solution { get; init; }

    /// <summary>
    /// The folder of the handouts that have been given out, against which patches may have been made.
    /// </summary>
    public required string ReleasedHandouts { get; init; }

    /// <summary>The path of the task sheet, which goes into the handout and the solution.</summary>
    public required string? TaskSheet { get; init; }

    /// <summary>Which tree is graded when an upload holds several: the end of its folder's path.</summary>
    public string? Tree { get; init; }

    /// <summary>What <c>xv6 compare</c> runs by default.</summary>
    public required IReadOnlyList<Workload> Workloads { get; init; }

    public required ProbeInterface Interface { get; init; }

    /// <summary>Where probes are looked for, in order.</summary>
    public required IReadOnlyList<string> ProbeFolders { get; init; }

    /// <summary>The whole rubric, from which the checks are read when they are needed.</summary>
    public required RubricNode Document { get; init; }

    /// <summary>Each different way in which a tree is built.</summary>
    public IReadOnlyList<BuildVariant> Builds => [.. Policies.Select(policy => policy.Build).Distinct()];

    /// <summary>The names of the queues of the policy that has the most.</summary>
    public LevelNames Levels =>
        new(Policies.Select(policy => policy.Model?.LevelNames ?? []).MaxBy(names => names.Count)!);

    /// <exception cref="InputException">It cannot be graded on that architecture.</exception>
    public Target RequireSupported(Target target) => Architectures.Contains(target)
        ? target
        : throw new InputException(
            $"This assignment is graded only on {string.Join(" and ", Architectures.Select(each => each.Name))}, and "
                + $"not on {target.Name}, as 'architectures' in its rubric says.");

    /// <summary>The policy with this name, in any case, or the default if there is no name.</summary>
    /// <exception cref="InputException">The assignment declares no such policy.</exception>
    public Policy FindPolicy(string? name) =>
        string.IsNullOrEmpty(name)
            ? Policies[0]
            : Policies.FirstOrDefault(policy => policy.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException(
                    $"'{name}' is not a scheduling policy. Use one of "
                        + $"{string.Join(", ", Policies.Select(policy => policy.Name))}.");
}
