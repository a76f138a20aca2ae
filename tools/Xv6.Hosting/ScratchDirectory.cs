namespace Xv6.Hosting;

/// <summary>A private temporary directory that is deleted, with all that is in it, on disposal.</summary>
internal sealed class ScratchDirectory : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("xv6-").FullName;

    /// <summary>The full path of an entry in this directory.</summary>
    public string this[string name] => System.IO.Path.Combine(Path, name);

    public void Dispose()
    {
        if (Directory.Exists(Path))
        {
            Directory.Delete(Path, recursive: true);
        }
    }
}
