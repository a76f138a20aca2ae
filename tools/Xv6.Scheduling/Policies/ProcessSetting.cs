namespace Xv6.Scheduling.Policies;

/// <summary>What a system call does with a value that is out of range.</summary>
internal enum OutOfRange
{
    Refused,
    Clamped,
    Default,
}

/// <summary>A number that each process sets for itself, such as its tickets or its priority.</summary>
/// <param name="SetBy">The system call that sets it.</param>
/// <param name="Min">The least value.</param>
/// <param name="Max">The greatest.</param>
/// <param name="Default">That of the first process, and of any that does not inherit.</param>
internal sealed record ProcessSetting(string SetBy, int Min, int Max, int Default)
{
    public bool IsInherited { get; init; }

    public OutOfRange BelowMin { get; init; }

    public OutOfRange AboveMax { get; init; }

    public int OfChild(int parent) => IsInherited ? parent : Default;

    /// <summary>A process's value after it has made any system call.</summary>
    public int After(string call, int argument, int present) =>
        call != SetBy ? present
        : (argument < Min ? BelowMin : argument > Max ? AboveMax : OutOfRange.Clamped) switch
        {
            OutOfRange.Clamped => Math.Clamp(argument, Min, Max),
            OutOfRange.Default => Default,
            _ => present,
        };
}
