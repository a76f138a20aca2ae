using Xv6.Scheduling.Scenarios;

namespace Xv6.Grading.Assignments;

/// <summary>Something for <c>xv6 compare</c> to run.</summary>
/// <param name="Command">The line to type.</param>
/// <param name="Children">
/// What the children of the command do, if the rubric describes it. The tool then supplies the program.
/// </param>
internal sealed record Workload(string Command, IReadOnlyList<Script> Children);
