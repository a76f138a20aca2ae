using System.Runtime;
using Xv6.Hosting;

namespace Xv6.Cli;

/// <summary>
/// Shortens start-up: the JIT compiles, on another core, the methods that the last run of a command used.
/// </summary>
/// <remarks>
/// Each process records in a file of its own, because the runtime cannot read one that is half written.
/// </remarks>
internal sealed class StartupProfile : IDisposable
{
    private readonly string shared;
    private readonly string own;

    public StartupProfile(string command)
    {
        var folder = Path.Combine(UserCache.Root, "startup");
        shared = Path.Combine(folder, command);
        own = Path.Combine(folder, $"{command}.{Guid.NewGuid():N}");
        IfPossible(() =>
        {
            ProfileOptimization.SetProfileRoot(Directory.CreateDirectory(folder).FullName);
            IfPossible(() => File.Copy(shared, own));
            ProfileOptimization.StartProfile(Path.GetFileName(own));
            File.Delete(own);
        });
    }

    public void Dispose()
    {
        ProfileOptimization.StartProfile(null);
        IfPossible(() => File.Move(own, shared, overwrite: true));
    }

    private static void IfPossible(Action action)
    {
        try
        {
            action();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // It only saves time.
        }
    }
}
