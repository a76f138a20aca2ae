namespace Xv6.Scheduling.Traces;

/// <summary>What an assignment calls the priority levels that a trace numbers from 0.</summary>
internal sealed class LevelNames(IReadOnlyList<string> names)
{
    public IReadOnlyList<string> Declared => names;

    public string this[int level] => level < names.Count ? names[level] : $"level {level}";
}
