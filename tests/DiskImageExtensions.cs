using Xv6.Toolchain.Disks;

namespace Xv6.Testing;

internal static class DiskImageExtensions
{
    extension(DiskImage image)
    {
        public static DiskImage Open(string path) => DiskImage.FromBytes(File.ReadAllBytes(path));

        /// <summary>Lists what is inconsistent, one sentence a problem. A sound file system gives none.</summary>
        public IReadOnlyList<string> Check()
        {
            var bytes = image.ToBytes();
            return DiskCheck.Run(new(bytes, DiskLayout.Read(bytes)));
        }
    }
}
