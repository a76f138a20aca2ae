namespace Xv6.Toolchain.Disks;

/// <summary>One name in a directory of a disk image.</summary>
internal sealed record DiskEntry(string Name, InodeType Type, int Size);
