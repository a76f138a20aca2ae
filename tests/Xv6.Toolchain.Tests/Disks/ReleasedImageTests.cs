using System.IO.Compression;
using System.Security.Cryptography;
using Xv6.Toolchain.Disks;

namespace Xv6.Toolchain.Tests.Disks;

/// <summary>The image is what `xv6 build` wrote at commit 5ac2654. Its files' hashes lie beside it.</summary>
public sealed class ReleasedImageTests
{
    [Fact]
    public void A_released_image_is_read_whole_and_can_be_filled_to_its_end()
    {
        using var packed = new GZipStream(
            File.OpenRead(InRepository("tests/Released/fs.img.gz")), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        packed.CopyTo(bytes);
        var released = File.ReadAllLines(InRepository("tests/Released/fs.img.sha256"));

        var image = DiskImage.FromBytes(bytes.ToArray());

        Assert.Empty(image.Check());
        Assert.Equal(released, Hashes(image));
        Assert.Equal(bytes.ToArray(), image.ToBytes());

        Dictionary<string, byte[]> added = [];
        while (image.FreeBlocks > 0)
        {
            var path = $"added/{added.Count}";
            image.Write(path, []); // its name may take a block
            var most = DiskLayout.Standard.MaxFileBlocks;
            var blocks = image.FreeBlocks > most ? most : Math.Min(image.FreeBlocks, 12);
            added[path] = new byte[blocks * DiskLayout.Standard.BlockSize];
            new Random(added.Count).NextBytes(added[path]);
            image.Write(path, added[path]);
        }

        var reopened = DiskImage.FromBytes(image.ToBytes());
        Assert.Empty(reopened.Check());
        Assert.Equal(released, Hashes(reopened));
        Assert.NotEmpty(added);
        Assert.All(added, file => Assert.Equal(file.Value, reopened.Read(file.Key)));
    }

    private static IEnumerable<string> Hashes(DiskImage image) => image.List()
        .Where(entry => entry.Type == InodeType.File)
        .Select(file => $"{Convert.ToHexStringLower(SHA256.HashData(image.Read(file.Name)))}  {file.Name}");
}
