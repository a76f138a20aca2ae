namespace Xv6.Hosting;

/// <summary>The user's cache folder: the one place, besides the output asked for, where the tool keeps files.</summary>
internal static class UserCache
{
    /// <summary><c>$XDG_CACHE_HOME/xv6</c>, or else <c>~/.cache/xv6</c>.</summary>
    public static string Root { get; } = Path.Combine(
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is ['/', ..] chosen
            ? chosen
            : Path.Combine(
                Environment.GetFolderPath(
                    Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify),
                ".cache"),
        "xv6");

    /// <summary>The full path of a folder in the cache, which is created if need be.</summary>
    public static string Folder(string name)
    {
        try
        {
            return Directory.CreateDirectory(Path.Combine(Root, name)).FullName;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new HostException(
                $"Cannot write to the cache folder {Root}. Set XDG_CACHE_HOME to a folder of your own.", e);
        }
    }
}
