using System.IO.Compression;
using Xv6.Course.Files;

namespace Xv6.Course.Tests.Intake;

public sealed class UploadReaderTests : IDisposable
{
    private readonly UploadFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Theory(Timeout = Patience)]
    [InlineData("cd w; tar czP . ../canary", "'../canary' leaves the tree")]
    [InlineData("tar czP w \"$PWD/canary\"", "leaves the tree")]
    [InlineData("cd w; zip -qr - . ../canary", "'../canary' leaves the tree")]
    [InlineData("head -c 257M /dev/zero | gzip -1", "limit of 256 MB")]
    [InlineData("truncate -s 33M w/big.c; zip -q1r - w", "limit of 32 MB")]
    [InlineData("touch w/{1..2001}.c; tar c w", "limit of 2,000")]
    [InlineData(
        "zip -qr 1.zip w; zip -q 2.zip 1.zip; zip -q 3.zip 2.zip; zip -q - 3.zip",
        "archives inside one another")]
    [InlineData("head -c 257M /dev/zero | zstd -1", "limit of 256 MB")]
    [InlineData("truncate -s 257M w/big; 7zr a -mx1 a.7z w >log; cat a.7z", "limit of 256 MB")]
    [InlineData("7zr a -psecret a.7z w >log; cat a.7z", "password")]
    [InlineData("7zr a -psecret -mhe a.7z w >log; cat a.7z", "password")]
    [InlineData("7zr a -mx0 a.7z w >log; sed s/proc7/proc8/ a.7z", "damaged")]
    [InlineData("tar cJ w | head -c -40", "damaged")]
    [InlineData("tar cj w | head -c -40", "damaged")]
    [InlineData("tar c w | zstd | head -c -40", "damaged")]
    [InlineData("zip -qr -P secret - w", "password")]
    [InlineData("zip -q0r - w | sed s/proc7/proc8/", "damaged")]
    [InlineData("printf 'Rar!\\032\\007'", "damaged")]
    [InlineData("cp -r w v; echo 1 >>v/README; echo 2 >>w/README; tar c v w", "several xv6 trees: v/, w/")]
    [InlineData("touch a.patch b.patch; tar c a.patch b.patch", "several pieces of work: a.patch, b.patch")]
    [InlineData("touch a.patch; ! diff -u canary w/README >111_222.txt; tar c a.patch 1*", "several pieces")]
    [InlineData("touch w/a.c w/b.c; tar c w/?.c", "neither a patch nor an xv6 tree")]
    public async Task An_archive_that_is_unsafe_too_big_or_unclear_is_rejected_with_the_reason(
        string command,
        string why)
    {
        await fixture.RunAsync($"cp -r base w; echo untouched >canary; ({command}) >upload");

        Assert.Contains(why, fixture.Rejection("upload"));
        Assert.Equal("untouched\n", File.ReadAllText(fixture["canary"]));
    }

    [Theory]
    [InlineData(UploadLimits.UploadFiles + 1, 5)]
    [InlineData(3000, 2000)]
    public void A_zip_with_a_huge_directory_is_refused_before_any_file_is_read(int files, int nameLength)
    {
        using (var zip = ZipFile.Open(fixture["many.zip"], ZipArchiveMode.Create))
        {
            for (var file = 0; file < files; file++)
            {
                zip.CreateEntry($"{file}".PadLeft(nameLength, '0'));
            }
        }

        Assert.Contains("limit of 20,000", fixture.Rejection("many.zip"));
    }

    [Theory(Timeout = Patience)]
    [InlineData("cp -r base upload; truncate -s 257M upload/fs.img", "limit of 256 MB")]
    [InlineData("ln -s nowhere upload", "is a link")]
    public async Task A_path_that_is_too_big_or_leads_nowhere_is_rejected_unread(string command, string why)
    {
        await fixture.RunAsync(command);

        Assert.Contains(why, fixture.Rejection("upload"));
    }

    [Fact(Timeout = Patience)]
    public async Task A_link_in_a_folder_is_not_followed_and_a_pipe_is_not_waited_for()
    {
        await fixture.RunAsync(
            "cp -r base w; cp -r base p; echo secret >canary; ln -s ../canary w/l.c; mkfifo p/pipe.c");

        Assert.False(fixture.Read("w").Tree.Has("l.c"));
        Assert.Empty(fixture.Read("p").Tree["pipe.c"]!.Content);
    }

    [Fact(Timeout = Patience)]
    public async Task The_products_of_a_build_in_place_or_in_a_folder_are_left_out()
    {
        await fixture.RunAsync(
            """
            cp -r base w; cd w; mkdir -p build/objects
            touch vectors.pl vectors.S kernel/vectors.S bootblock initcode initcode.out mkfs _cat cat.{o,d,asm,sym} \
              fs.img .gdbinit .gdbinit.tmpl build/user.flags build/objects/x.c.o sh.c~ 1_2.patch
            printf '\177ELF' >user/hosttool; ln -s one@host .#Makefile
            """);

        Assert.Equal(
            [".gdbinit.tmpl", "kernel/vectors.S", "vectors.pl"], fixture.Base.Differences(fixture.Read("w").Tree));
    }

    [Theory(Timeout = Patience)]
    [InlineData("mv w u")]
    [InlineData("zip -qr u/w.zip w")]
    public async Task A_hunk_that_a_README_quotes_is_not_graded_in_place_of_the_tree(string pack)
    {
        fixture.Write("u/README", "We changed this:\n" + UploadFixture.Adding("int quoted;"));
        await fixture.RunAsync($"cp -r base w; echo x >>w/user/sh.c; {pack}");

        Assert.Equal(["user/sh.c"], fixture.Base.Differences(fixture.Read("u").Tree));
    }

    [Fact]
    public void An_untouched_tree_is_graded_and_noted() =>
        Assert.Equal(["The tree is the base, unchanged."], fixture.Read("base").Notes);

    [Fact]
    public void Of_several_files_the_latest_version_of_the_pairs_patch_is_graded_and_the_rest_are_named()
    {
        fixture.Write("u/111_222.patch", UploadFixture.Adding("int first;"));
        fixture.Write("u/111_222 (2).patch", UploadFixture.Adding("int second;"));
        fixture.Write("u/report.pdf", "%PDF");

        var work = fixture.Read("u");

        Assert.Contains("int second;", UploadFixture.Listing(work.Tree));
        Assert.Equal(["Graded 111_222 (2).patch, and not: 111_222.patch, report.pdf."], work.Notes);
    }
}
