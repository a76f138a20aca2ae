namespace Xv6.Runner;

/// <summary>One call in a kernel's stack. What the kernel's debug information does not say is null.</summary>
/// <param name="Address">An address within the call.</param>
/// <param name="Function">The function that made it.</param>
/// <param name="File">That function's source file.</param>
/// <param name="Line">The line of the call.</param>
public sealed record GuestFrame(uint Address, string? Function, string? File, int? Line)
{
    /// <summary>Such as "sys_wait at kernel/sysproc.c:19".</summary>
    public override string ToString() =>
        (Function ?? $"0x{Address:x8}") + (File is null ? "" : $" at {File}") + (Line is null ? "" : $":{Line}");
}
