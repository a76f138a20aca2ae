using System.IO.Hashing;
using System.Text;
using Xv6.Course.Tests.Intake;
using Xv6.Course.Tests.Rosters;

namespace Xv6.Course.Tests.Archives;

public sealed class ArchiveFormatTests : IDisposable
{
    private const string Commit = "git init -q; git add .; git commit -qm work";

    private readonly UploadFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Theory(Timeout = Patience)]
    [InlineData("tar cJf all class")]
    [InlineData("tar cjf all class")]
    [InlineData("tar c class | zstd >all")]
    [InlineData("7zr a all.7z class; mv all.7z all")]
    [InlineData($"cd class; {Commit}; git bundle create -q ../all HEAD")]
    public async Task A_whole_class_may_come_in_any_format(string pack)
    {
        fixture.HandIn("111.patch", "alpha");
        fixture.HandIn("222.patch", "beta");
        await fixture.RunAsync(pack);

        Assert.Equal(["111 [111] 60", "222 [222] 40"], (await fixture.GradeAsync("all")).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task A_folder_that_holds_only_a_repository_is_graded_and_nothing_of_its_own_runs()
    {
        await fixture.RunAsync(
            $"""
            mkdir class; cp -r base class/111; cd class/111; echo alpha >>kernel/proc.c; {Commit}; rm -r ./*
            echo '[not a valid configuration' >.git/config; echo /nowhere >.git/objects/info/alternates
            """);

        Assert.Equal(["111 [111] 60"], (await fixture.GradeAsync()).Outline());
    }

    [Theory(Timeout = Patience)]
    [InlineData("git bundle create -q - HEAD~..HEAD", "only a part of the history")]
    [InlineData("git branch other HEAD~; git bundle create -q - --branches", "several branches")]
    [InlineData("git bundle create -q - HEAD | head -c -30", "damaged")]
    [InlineData(
        "e=$(git hash-object -w /dev/null); seq -f \"100644 $e%g\" 20001 | sed -E 's/[0-9a-f]{40}/&\\t/' "
            + "| git update-index --index-info; git commit -qm many; git bundle create -q - HEAD",
        "limit of 20,000")]
    public async Task A_bundle_that_cannot_be_graded_says_why(string bundle, string why)
    {
        await fixture.RunAsync(
            $"cp -r base w; cd w; {Commit}; echo x >>README; git commit -qam more; ({bundle}) >../upload");

        Assert.Contains(why, fixture.Rejection("upload"));
    }

    [Fact]
    public void A_RAR_archive_is_read_and_its_checksums_are_checked()
    {
        var rar = StoredRar("1_2.patch", Encoding.ASCII.GetBytes(UploadFixture.Adding("int packed;")));
        fixture.Write("whole", rar);
        rar[rar.AsSpan().IndexOf("packed"u8)]++;
        fixture.Write("damaged", rar);

        Assert.Contains("int packed;", UploadFixture.Listing(fixture.Read("whole").Tree));
        Assert.Contains("damaged", fixture.Rejection("damaged"));
    }

    /// <summary>RAR 5 with one uncompressed file of under 128 bytes, since no free tool writes the format.</summary>
    private static byte[] StoredRar(string name, byte[] content)
    {
        var size = (byte)content.Length;
        byte[] file =
        [
            2, 2, size, 4, size, 0x20, .. Checksum(content), 0, 0, (byte)name.Length, .. Encoding.ASCII.GetBytes(name),
        ];
        return [.. "Rar!\u001a\a\u0001\0"u8, .. Header([1, 0, 0]), .. Header(file), .. content, .. Header([5, 0, 0])];

        static byte[] Checksum(byte[] bytes) => Crc32.Hash(bytes);

        static byte[] Header(byte[] fields) =>
            [.. Checksum([(byte)fields.Length, .. fields]), (byte)fields.Length, .. fields];
    }
}
