using Xv6.Hosting;

namespace Xv6.Toolchain.Disks;

internal static class ImagePacker
{
    /// <summary>Writes the files that fit, in order if they all do. Returns why the others do not, or null.</summary>
    public static string? Pack(this DiskImage image, IReadOnlyList<KeyValuePair<string, byte[]>> files)
    {
        if (TryWrite(image, files) is null)
        {
            return null;
        }

        // Without these two, nothing else on the disk could be run.
        var byNeed = files.OrderByDescending(file => file.Key is "init" or "sh").ThenBy(file => file.Value.Length);
        var problems = byNeed.Select(file => TryWrite(image, [file])).OfType<string>().ToList();
        return problems is [] ? null : string.Join('\n', problems);
    }

    private static string? TryWrite(DiskImage image, IEnumerable<KeyValuePair<string, byte[]>> files)
    {
        try
        {
            image.Write(files);
            return null;
        }
        catch (InputException e)
        {
            return e.Message;
        }
    }
}
