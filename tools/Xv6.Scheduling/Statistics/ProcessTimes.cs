namespace Xv6.Scheduling.Statistics;

/// <summary>A priority level whose processes are averaged together. Level 0 is the highest.</summary>
internal sealed record PriorityGroup(int Level, string Name);

/// <summary>The times of one process, in ticks. What neither it nor a trace has told is null.</summary>
internal sealed record ProcessTimes(int? Pid, int? Cid, PriorityGroup? Group, int Waiting, int Running, int? Response)
{
    public int Turnaround => Waiting + Running;
}
