namespace Xv6.Scheduling.Scenarios;

/// <summary>
/// The logs of a scenario are incomplete or impossible, through the kernel's fault. The message is a clause.
/// </summary>
internal sealed class ScenarioException(string message) : Exception(message);
