namespace Xv6.Toolchain.Results;

/// <summary>A file that a build failed to make.</summary>
/// <param name="Path">As the Makefile names it.</param>
/// <param name="Log">What the tools said about it.</param>
internal sealed record FailedTarget(string Path, string Log);
