using Xv6.Toolchain.Disks;

namespace Xv6.Testing;

/// <summary>Checks that the inodes, the directories and the bitmap of a file system agree with one another.</summary>
internal sealed class DiskCheck(Volume volume)
{
    private const int MaxProblems = 1000;

    private readonly List<string> problems = [];
    private readonly int[] owners = new int[volume.Layout.Size];
    private readonly int[] links = new int[volume.Layout.InodeCount];

    /// <summary>Inodes whose blocks are their own, and so safe to read in bounded time.</summary>
    private readonly bool[] readable = new bool[volume.Layout.InodeCount];

    public static IReadOnlyList<string> Run(Volume volume)
    {
        var check = new DiskCheck(volume);
        var inodes = Enumerable.Range(Inode.Root, volume.Layout.InodeCount - 1)
            .Where(number => volume[number].Type != InodeType.Free).ToList();
        inodes.ForEach(check.ClaimBlocks);
        check.CheckBitmap();
        check.WalkDirectories();
        inodes.ForEach(check.CheckLinks);
        return check.problems;
    }

    private void ClaimBlocks(int number)
    {
        var inode = volume[number];
        readable[number] =
            Expect(Enum.IsDefined(inode.Type), $"Inode {number} has the unknown type {(int)inode.Type}.")
            & Expect((uint)inode.Size <= volume.Layout.MaxFileSize, $"Inode {number} claims {(uint)inode.Size} bytes.");
        try
        {
            var blocks = volume.BlocksOf(number);
            foreach (var block in blocks)
            {
                if (owners[block] != 0)
                {
                    readable[number] =
                        Expect(false, $"Block {block} is in both inode {owners[block]} and inode {number}.");
                    return;
                }

                owners[block] = number;
            }

            // MIT's mkfs rounds the root's size up, sometimes into a block that it never allocates.
            var needed = DiskLayout.BlocksFor(inode.Size, volume.Layout.BlockSize) - (number == Inode.Root ? 1 : 0);
            readable[number] &= Expect(
                blocks.Count(block => block != inode.Indirect) >= needed,
                $"Inode {number} has too few blocks for its size.");
        }
        catch (Hosting.InputException)
        {
            readable[number] = Expect(false, $"Inode {number} has a block outside the data.");
        }
    }

    private void CheckBitmap()
    {
        for (var block = 0; block < volume.Layout.DataEnd; block++)
        {
            var inUse = owners[block] != 0 || !volume.Layout.IsData(block);
            if (inUse != volume.IsUsed(block))
            {
                Expect(false, $"Block {block} is {(inUse ? "in use but marked free" : "marked used but in no file")}.");
            }
        }
    }

    /// <summary>Counts links as xv6 does: a directory has one for its name and one for each child's "..".</summary>
    private void WalkDirectories()
    {
        links[Inode.Root] = 1;
        var pending = new Queue<(int Directory, int Parent)>([(Inode.Root, Inode.Root)]);
        while (pending.TryDequeue(out var next))
        {
            if (readable[next.Directory])
            {
                CheckDirectory(next.Directory, next.Parent).ForEach(child => pending.Enqueue((child, next.Directory)));
            }
        }
    }

    /// <summary>Returns the subdirectories that are met here for the first time.</summary>
    private List<int> CheckDirectory(int directory, int parent)
    {
        Expect(
            volume[directory].Size % Directories.EntryBytes == 0, $"Directory {directory} ends in part of an entry.");
        Expect(volume.Lookup(directory, ".")?.Number == directory, $"Directory {directory} has no right '.' entry.");
        Expect(volume.Lookup(directory, "..")?.Number == parent, $"Directory {directory} has no right '..' entry.");
        HashSet<string> names = [];
        List<int> subdirectories = [];
        foreach (var (_, number, name) in volume.Children(directory))
        {
            Expect(names.Add(name), $"Directory {directory} has two entries of one name.");
            var exists = number < links.Length && volume[number].Type != InodeType.Free;
            if (Expect(exists, $"Directory {directory} names inode {number}, which is not in use.")
                && (++links[number] is var count && volume[number].Type == InodeType.Directory)
                && Expect(count == 1, $"Directory {number} has more than one name."))
            {
                links[directory]++;
                subdirectories.Add(number);
            }
        }

        return subdirectories;
    }

    private void CheckLinks(int number)
    {
        if (Expect(links[number] > 0, $"Inode {number} is in use but in no directory."))
        {
            Expect(
                volume[number].Links == links[number],
                $"Inode {number} counts {volume[number].Links} links and has {links[number]}.");
        }
    }

    private bool Expect(bool condition, string problem)
    {
        if (!condition && problems.Count < MaxProblems)
        {
            problems.Add(problem);
        }

        return condition;
    }
}
