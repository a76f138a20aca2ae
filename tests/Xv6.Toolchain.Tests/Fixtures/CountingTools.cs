namespace Xv6.Toolchain.Tests.Fixtures;

/// <summary>Tools that keep a list of what they make.</summary>
internal sealed class CountingTools() : WrappedTools("echo \"$*\" >>\"${0%-*}-calls\"")
{
    /// <summary>The names of the files made since the last call, sorted.</summary>
    public string[] TakeOutputs()
    {
        var calls = File.ReadAllLines($"{Prefix}calls").Where(call => call.Contains(" -o "));
        File.WriteAllText($"{Prefix}calls", "");
        return [.. calls.Select(
            call => Path.GetFileName(call.Split(" -o ")[^1].Split(' ')[0])).Order(StringComparer.Ordinal)];
    }
}
