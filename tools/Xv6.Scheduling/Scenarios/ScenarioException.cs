namespace Xv6.Scheduling.Scenarios;

/// <summary>The logs of a scenario tell no possible story, through the kernel's fault. The message is a clause.</summary>
internal sealed class ScenarioException(string message) : Exception(message);
