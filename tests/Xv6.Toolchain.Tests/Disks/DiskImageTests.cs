using System.Runtime.InteropServices;
using CsCheck;
using Xv6.Toolchain.Disks;

namespace Xv6.Toolchain.Tests.Disks;

public sealed class DiskImageTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    private static readonly DiskLayout[] Small = [DiskLayout.LogFirst(400, 32, 8), DiskLayout.LogLast(400, 32, 8)];

    [Fact]
    public void The_superblocks_have_the_fields_that_kernels_expect()
    {
        Assert.Equal([4096, 3997, 256, 64, 2, 66, 98], Words(DiskImage.Create().ToBytes(), 1)[..7]);
        Assert.Equal(
            [1024, 985, 200, 10, 0, 0, 0],
            Words(DiskImage.Create(DiskLayout.LogLast(1024, 200, 10)).ToBytes(), 1)[..7]);
    }

    [Fact]
    public void Whatever_is_written_can_be_read_back_from_a_sound_image()
    {
        var write = Gen.Select(AnyOf("a", "b", "d/a", "d/e/f", "/fourteen_bytes", "é"), Gen.Byte.Array[0, 9000]);
        Gen.Select(AnyOf(Small), write.Array[1, 20]).Sample(
            (layout, writes) =>
            {
                var image = DiskImage.Create(layout);
                Array.ForEach(writes, file => image.Write(file.Item1, file.Item2));

                var reopened = DiskImage.FromBytes(image.ToBytes());
                Assert.Empty(reopened.Check());
                Assert.All(
                    writes.GroupBy(file => file.Item1),
                    same => Assert.Equal(same.Last().Item2, reopened.Read(same.Key)));
            },
            seed: Seed,
            iter: 200,
            threads: 1);
    }

    [Fact]
    public void A_damaged_image_gives_nothing_worse_than_an_input_error()
    {
        // The superblock, log, inodes, bitmap, root directory and an indirect block all lie in the first 40 blocks.
        var place = Gen.OneOf(Gen.Int[128, 135], Gen.Int[256, 260], Gen.Int[0, 40 * 128], Gen.Int[10 * 128, 11 * 128]);
        var damage = Gen.Select(place, Gen.OneOf(Gen.Int, Gen.Int[-1, 420], Gen.Const(int.MaxValue)));
        Gen.Select(AnyOf(Small), damage.Array[1, 6], Gen.OneOf(Gen.Const(400 * 512), Gen.Int[0, 400 * 512])).Sample(
            (layout, damages, length) =>
            {
                var bytes = Filled(layout).ToBytes();
                Array.ForEach(damages, word => MemoryMarshal.Cast<byte, int>(bytes.AsSpan())[word.Item1] = word.Item2);

                DiskImage? image = null;
                Action[] uses =
                [
                    () => image = DiskImage.FromBytes(bytes.AsSpan(0, length)),
                    () => image?.List("d"),
                    () => image?.Read("big"),
                    () => image?.Write("d/e/new", new byte[7000]),
                    () => image?.KeepOnly("small").Write("big", [1]),
                ];
                Assert.All(uses, use => Assert.True(Record.Exception(use) is null or InputException));
                Assert.Null(Record.Exception(() => image?.Check()));
            },
            seed: Seed,
            iter: 1000,
            threads: 1);
    }

    [Theory]
    [InlineData("fifteen_letters", 1, "longer than the 14 bytes")]
    [InlineData("éééééééé", 1, "longer than the 14 bytes")]
    [InlineData("huge", 71_681, "at most 71680")]
    [InlineData("d", 1, "is a directory")]
    [InlineData("small/file", 1, "not a directory")]
    [InlineData("../up", 1, "cannot name a file")]
    [InlineData("/", 1, "cannot name a file")]
    public void A_write_that_cannot_be_done_says_why_and_changes_nothing(string path, int size, string reason)
    {
        var image = Filled(Small[0]);
        var before = image.ToBytes();

        Assert.Contains(reason, Assert.Throws<InputException>(() => image.Write(path, new byte[size])).Message);
        Assert.Equal(before, image.ToBytes());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Keeping_only_some_files_makes_room_in_a_full_image(int format)
    {
        var image = Filled(Small[format]);
        image.Write("one", new byte[71_680]);
        image.Write("two", new byte[71_680]);
        Assert.Contains(
            "probe does not fit", Assert.Throws<InputException>(() => image.Write("probe", new byte[60_000])).Message);

        var roomy = image.KeepOnly("big");
        roomy.Write("probe", new byte[60_000]);

        Assert.Equal(["big", "d", "probe"], roomy.List().Select(entry => entry.Name).Order());
        Assert.Empty(roomy.Check());
        Assert.True(image.Exists("one"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_committed_log_is_replayed_and_an_uncommitted_one_is_not(int format)
    {
        var layout = Small[format];
        var bytes = Filled(layout).ToBytes();
        var home = Enumerable.Range(0, layout.Size).Single(block => Words(bytes, block)[0] == 0x030201);
        Words(bytes, layout.LogStart)[1] = home;
        Words(bytes, layout.LogStart + 1)[0] = 0x090807;
        Assert.Equal([1, 2, 3], DiskImage.FromBytes(bytes).Read("small"));

        Words(bytes, layout.LogStart)[0] = 1;
        Assert.Equal([7, 8, 9], DiskImage.FromBytes(bytes).Read("small"));
    }

    [Theory]
    [InlineData("a leaked block", "marked used but in no file")]
    [InlineData("a block marked free", "in use but marked free")]
    [InlineData("a shared block", "is in both inode")]
    [InlineData("a wild block", "outside the data")]
    [InlineData("a wrong count", "counts 2 links and has 1")]
    [InlineData("an orphan", "in no directory")]
    [InlineData("a dangling name", "which is not in use")]
    [InlineData("a cycle", "more than one name")]
    [InlineData("a short file", "too few blocks")]
    public void The_check_finds(string fault, string problem)
    {
        const int Small = 2;
        const int Big = 3;
        const int Directory = 4;
        var volume = new Volume(Filled(DiskLayout.Standard).ToBytes(), DiskLayout.Standard);
        Action damage = fault switch
        {
            "a leaked block" => () => volume.Mark(4000, used: true),
            "a block marked free" => () => volume.Mark(volume[Big].Indirect, used: false),
            "a shared block" => () => volume[Big].Direct[0] = volume[Small].Direct[0],
            "a wild block" => () => volume[Small].Direct[0] = 1,
            "a wrong count" => () => volume[Small].Links = 2,
            "an orphan" => () => volume.NewInode(InodeType.File),
            "a dangling name" => () => volume.Free(Small),
            "a cycle" => () => volume.Link(Directory, "loop", Inode.Root),
            _ => () => volume[Small].Size = 600,
        };
        damage();

        Assert.Contains(DiskImage.FromBytes(volume.Bytes).Check(), found => found.Contains(problem));
    }

    [Fact]
    public void An_oversized_image_is_refused() => Assert.Contains(
        "larger than 32 MB",
        Assert.Throws<InputException>(() => DiskImage.FromBytes(new byte[DiskImage.MaxBytes + 1])).Message);

    private static Gen<T> AnyOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    private static DiskImage Filled(DiskLayout layout)
    {
        var image = DiskImage.Create(layout);
        image.Write([new("small", [1, 2, 3]), new("big", new byte[7000]), new("d/file", [4])]);
        return image;
    }

    private static Span<int> Words(byte[] image, int block) =>
        MemoryMarshal.Cast<byte, int>(image.AsSpan(block * 512, 512));
}
