using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Xv6.Toolchain.Disks;

internal enum InodeType : short
{
    Free,
    Directory,
    File,
    Device,
}

/// <summary>An inode as it lies on the disk.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Inode
{
    public const int Bytes = 64;
    public const int Root = 1;
    public const int DirectCount = 12;

    public InodeType Type;
    public short Major;
    public short Minor;
    public short Links;
    public int Size;
    public DirectBlocks Direct;
    public int Indirect;

    [InlineArray(DirectCount)]
    internal struct DirectBlocks
    {
        private int first;
    }
}
