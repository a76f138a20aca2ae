using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Traces;

namespace Xv6.Kernel.Tests.Scheduling;

/// <summary>Checks what must hold on any number of CPUs: a process runs on one at a time, and 3Q's exclusion.</summary>
internal static class MultiprocessorChecker
{
    public static IEnumerable<string> Check(QueuesModel policy, IEnumerable<ScheduleEvent> trace)
    {
        var busy = new HashSet<int>();
        var onCpu = new Dictionary<int, int>();
        var priorities = new Dictionary<int, int>();
        foreach (var (tick, kind, pid, cpu, value, _) in trace)
        {
            var problem = kind switch
            {
                EventKind.Dispatch when onCpu.ContainsValue(pid) => "was already running on another CPU",
                EventKind.Dispatch when onCpu.ContainsKey(cpu) => $"was given a CPU that pid {onCpu[cpu]} still had",
                EventKind.Dispatch when !busy.Contains(pid) => "ran, but it was not runnable",
                EventKind.Wake when busy.Contains(pid) => "was woken, but it was not asleep",
                EventKind.Keep
                or EventKind.Preempt
                or EventKind.Sleep
                or EventKind.Exit
                or EventKind.Nice when onCpu.GetValueOrDefault(cpu) != pid => "acted on a CPU that it did not have",
                EventKind.Dispatch
                or EventKind.Keep
                    when policy.Queues.Count > 1 && busy.Any(other => priorities[other] < priorities[pid]) =>
                    "ran while a process of a higher queue was runnable or running",
                _ => null,
            };
            if (problem is not null)
            {
                yield return $"tick {tick}, CPU {cpu}: pid {pid} {problem}";
            }

            switch (kind)
            {
                case EventKind.Create or EventKind.Wake:
                    busy.Add(pid);
                    priorities.TryAdd(pid, 0);
                    break;
                case EventKind.Dispatch:
                    onCpu[cpu] = pid;
                    break;
                case EventKind.Preempt:
                    onCpu.Remove(cpu);
                    break;
                case EventKind.Sleep or EventKind.Exit:
                    onCpu.Remove(cpu);
                    busy.Remove(pid);
                    break;
                case EventKind.Nice:
                    priorities[pid] = value;
                    break;
            }
        }
    }
}
