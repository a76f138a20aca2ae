using Xv6.Scheduling.Checking;

namespace Xv6.Scheduling.Hypotheses;

/// <summary>What is known for certain at one point in a schedule. All hypotheses share it.</summary>
internal sealed class Moment
{
    /// <summary>A pid is a process's index in its scenario, so it is less than this.</summary>
    public const int MostProcesses = 6;

    /// <summary>No tick has this many events.</summary>
    public const int StepsInATick = 1000;

    public int Tick => Step / StepsInATick;

    /// <summary>Rises with each event, so it puts those of one tick in order too.</summary>
    public int Step { get; set; }

    /// <summary>Whether nothing but the timer has happened in this tick.</summary>
    public bool IsStartOfTick { get; set; }

    /// <summary>By pid. A process's arrival is counted in steps.</summary>
    public Dictionary<int, ProcessState> Processes { get; } = [];

    /// <summary>The step at which each fork began, by the child's pid. Others were created before the log.</summary>
    public Dictionary<int, int> Forks { get; } = [];

    /// <summary>Who has the CPU. While the next is being chosen, whoever had it and could go on.</summary>
    public ProcessState? Running { get; set; }

    /// <summary>Those that are running or waiting to.</summary>
    public IEnumerable<ProcessState> Runnable =>
        Processes.Values.Where(process => process.IsWaiting || process == Running);

    /// <summary>How a message says that this process got the CPU.</summary>
    public string Action(ProcessState chosen) => chosen == Running ? "kept the CPU" : "ran";
}
