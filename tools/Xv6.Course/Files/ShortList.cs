namespace Xv6.Course.Files;

/// <summary>Lists names in a message.</summary>
internal static class ShortList
{
    private const int MostNamed = 5;

    /// <summary>The first few names, and how many more there are.</summary>
    public static string Of(IEnumerable<string> names, int most = MostNamed)
    {
        var all = names.Distinct().ToList();
        var named = string.Join(", ", all.Take(most));
        return all.Count > most ? $"{named} and {all.Count - most} more" : named;
    }
}
