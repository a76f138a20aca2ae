namespace Xv6.Testing;

/// <summary>What every test project needs to know about where it runs.</summary>
internal static class TestEnvironment
{
    /// <summary>Milliseconds after which a test counts as stuck. A backstop, not a measure of speed.</summary>
    public const int Patience = 300_000;

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static string RepositoryRoot { get; } = FindRoot(AppContext.BaseDirectory);

    public static string InRepository(string path) => Path.Combine(RepositoryRoot, path);

    private static string FindRoot(string directory) =>
        File.Exists(Path.Combine(directory, "Xv6Harness.sln"))
            ? directory
            : FindRoot(Path.GetDirectoryName(directory)!);
}
