using Xv6.Scheduling.Policies;
using Xv6.Toolchain;

namespace Xv6.Grading.Assignments;

/// <summary>
/// One of an assignment's schedulers: what it should do, and how a student's system is made to use it.
/// </summary>
/// <param name="Name">What <c>--sched</c> and the rubric call it.</param>
/// <param name="Model">What it should do. Null if the assignment sets no scheduler.</param>
/// <param name="Build">How the tree is built for it.</param>
/// <param name="Call">The system call that selects it once the system has booted, if one does.</param>
internal sealed record Policy(string Name, PolicyModel? Model, BuildVariant Build, CallUse? Call = null)
{
    /// <summary>The one policy of an assignment that declares none.</summary>
    public static Policy Unspecified { get; } = new(BuildVariant.Plain.Name, null, BuildVariant.Plain);

    /// <summary>A few words for the page of <c>xv6 compare</c>.</summary>
    public string Description { get; init; } = "";

    /// <summary>The rubric's text for the model, in a form that does not depend on its layout.</summary>
    public string ModelText { get; init; } = "";

    /// <summary>All that a verdict under it depends on.</summary>
    public string Definition => $"{Name} {ModelText} {Build.Setting} {Call?.Index} {Call?.Argument}";

    /// <summary>A system that is told nothing, and should then behave as this policy says.</summary>
    public Policy AsDefault() => Unspecified with { Model = Model, ModelText = ModelText };

    public override string ToString() => Name == BuildVariant.Plain.Name ? BuildVariant.Plain.ToString() : Name;
}
