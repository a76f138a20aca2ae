using System.Globalization;
using Xv6.Hosting;

namespace Xv6.Course.Results;

/// <summary>One of several parts of a class, each of which can be graded on a machine of its own.</summary>
/// <param name="Index">From 1.</param>
/// <param name="Count">How many parts there are.</param>
internal sealed record Shard(int Index, int Count)
{
    /// <summary>
    /// A hash of the whole class's list and of the base, by which parts of different runs are told apart.
    /// </summary>
    public string? Class { get; init; }

    /// <summary>The prefix of the checks that were run, if not all were.</summary>
    public string? Only { get; init; }

    internal bool IsValid => Index > 0 && Index <= Count;

    public static Shard Parse(string text) =>
        text.Split('/') is [var index, var count] && new Shard(Number(index), Number(count)) is { IsValid: true } shard
            ? shard
            : throw new InputException($"'{text}' is not a shard. Write K/N, with K from 1 to N, such as 2/4.");

    /// <summary>Every Nth item, so that the parts differ in size by one at most.</summary>
    public IEnumerable<T> Of<T>(IEnumerable<T> items) => items.Where((_, place) => place % Count == Index - 1);

    public override string ToString() => $"{Index}/{Count}";

    private static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;
}
