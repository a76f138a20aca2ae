namespace Xv6.Course.Files;

internal static class SpoolFile
{
    /// <summary>A temporary file without a name, which is gone once it is closed, however the process ends.</summary>
    public static FileStream Create()
    {
        var path = Path.GetTempFileName();
        var spool = new FileStream(path, FileMode.Open, FileAccess.ReadWrite);
        File.Delete(path);
        return spool;
    }
}
