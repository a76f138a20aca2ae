namespace Xv6.Scheduling.Checking;

/// <summary>A whole number that is known to lie between two others, both included.</summary>
internal readonly record struct Bounds(int Low, int High)
{
    public static Bounds Exactly(int value) => new(value, value);
}

/// <summary>What an observer outside the kernel knows about a process before its schedule begins.</summary>
/// <param name="Name">What to call it.</param>
/// <param name="Created">The tick of its creation.</param>
/// <param name="Ran">Its running time so far.</param>
/// <param name="IsAsleep">Whether it is asleep when it first appears, rather than newly runnable.</param>
internal sealed record ProcessBackground(string Name, Bounds Created, Bounds Ran, bool IsAsleep = false);

/// <summary>How closely a schedule is held to the policy.</summary>
/// <param name="IsLenient">
/// Whether all that the assignment accepts from a student passes, or only what our kernel promises.
/// </param>
/// <param name="Backgrounds">By pid. A process that has none is known exactly from its events.</param>
internal sealed record Tolerance(bool IsLenient, IReadOnlyDictionary<int, ProcessBackground> Backgrounds)
{
    public static Tolerance None { get; } = new(false, new Dictionary<int, ProcessBackground>());
}
