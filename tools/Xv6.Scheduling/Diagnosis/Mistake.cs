using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Diagnosis;

/// <summary>A mistake that students make, and the policy that a kernel then follows.</summary>
/// <param name="Id">The same whatever its parameters are.</param>
/// <param name="Behaviour">Completes a sentence that starts with "Your scheduler".</param>
/// <param name="Hint">Where to look.</param>
/// <param name="Model">The policy with the mistake in it.</param>
internal sealed record Mistake(string Id, string Behaviour, string Hint, PolicyModel Model)
{
    /// <summary>
    /// A mistake with a higher number allows all that some with a lower one allow, and more. So it is no rival to them.
    /// </summary>
    public int Vagueness { get; init; } = 1;

    /// <summary>
    /// Whether it puts all processes on a level. With <see cref="AllowsAnyOrder"/>, that fits anything.
    /// </summary>
    public bool MakesAllEqual { get; init; }

    /// <summary>Whether it lets equals run in any order.</summary>
    public bool AllowsAnyOrder { get; init; }
}
