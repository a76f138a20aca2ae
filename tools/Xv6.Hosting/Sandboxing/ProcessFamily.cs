using System.Diagnostics;

namespace Xv6.Hosting.Sandboxing;

/// <summary>All the processes of one confined command: finds them, kills them and reaps them.</summary>
/// <remarks>
/// A process that outlives its parent, if only by the moment in which both are killed, normally passes to process 1.
/// In many containers that never reaps, and each zombie would count against the limit on processes for good. So the
/// sandbox makes us a subreaper: orphans pass to us, and are reaped here. .NET reaps the leader.
/// </remarks>
/// <param name="leader">The first process, which leads a session of its own.</param>
/// <param name="user">A user whose every process is in the family, if there is one.</param>
/// <param name="isIsolated">Whether bubblewrap runs it, so that the end of the first group ends the rest.</param>
internal sealed class ProcessFamily(int leader, int? user, bool isIsolated)
{
    private const int MostSweeps = 1000;

    private static readonly TimeSpan LongestReaping = TimeSpan.FromSeconds(5);

    private readonly HashSet<int> unrelated = [];
    private readonly HashSet<int> killed = [];

    public int Leader => leader;

    public bool IsIsolated => isIsolated;

    /// <summary>The members as they are now. Orphans that have ended are reaped, and left out.</summary>
    public List<ProcessStatus> List()
    {
        var members = ProcessTable.Family(leader, isIsolated ? null : user, unrelated);
        members.RemoveAll(member =>
            member.IsZombie && member.Id != leader && member.Parent == Environment.ProcessId
            && Posix.TryReap(member.Id));
        return members;
    }

    public void KillAll(bool leaderIsAlive)
    {
        // A member that has left the session can be found only while its parent lives.
        var members = isIsolated ? [] : List();
        if (leaderIsAlive)
        {
            Posix.Kill(leader);
        }

        Posix.Kill(-leader);
        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            killed.UnionWith(members.Select(member => member.Id).Where(id => id != leader));
            var living = members.FindAll(member => !member.IsZombie);
            if (living.Count == 0)
            {
                break;
            }

            living.ForEach(member => Posix.Kill(member.Id));
            members = List();
        }
    }

    /// <summary>Waits for the killed members to be gone. Call it only once .NET has seen the leader end.</summary>
    public async Task ReapAsync()
    {
        var clock = Stopwatch.StartNew();
        while (!(Posix.TryReap(-leader) && killed.All(Posix.TryReap)) && clock.Elapsed < LongestReaping)
        {
            await Task.Delay(1);
        }
    }
}
