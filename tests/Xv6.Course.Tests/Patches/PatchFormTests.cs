using Xv6.Course.Intake;
using Xv6.Course.Tests.Intake;

namespace Xv6.Course.Tests.Patches;

public sealed class PatchFormTests(OnePieceOfWork work) : IClassFixture<OnePieceOfWork>
{
    private const string Svn = "(cd svn; svn diff)";
    private const string Git = "git -C git diff base";

    [Theory(Timeout = Patience)]
    [InlineData(Svn)]
    [InlineData("(cd svn; svn diff --git)")]
    [InlineData("(cd svn; svn diff --show-copies-as-adds)")]
    [InlineData("(cd svn; svn diff --patch-compatible)")]
    [InlineData("(cd svn; svn diff -x -U0)")]
    [InlineData("(cd svn; LANGUAGE=de svn diff)")]
    [InlineData("(cd svn; LANGUAGE=zh_CN svn diff)")]
    [InlineData("svn diff svn")]
    [InlineData("svn diff \"$PWD/svn\"")]
    [InlineData(Git)]
    [InlineData(Git + " --binary --no-renames")]
    [InlineData(Git + " --no-prefix")]
    [InlineData(Git + " --color=always")]
    [InlineData(Git + " -U0")]
    [InlineData(Git + " --src-prefix=a/course/xv6/ --dst-prefix=b/course/xv6/")]
    [InlineData("git -C git format-patch --stdout base")]
    [InlineData("git diff --no-index base work || true")]
    [InlineData("diff -ruN base work || true")]
    [InlineData("diff -ruN base git || true")]
    [InlineData("TZ=EST5 diff -ruN base svn || true")]
    [InlineData("cd work; diff -ruN ../base . || true")]
    [InlineData("cd git; diff -ruN ../base ../work || true")]
    [InlineData("diff -ruN \"$PWD/base\" \"$PWD/work\" || true")]
    [InlineData(Svn + " | sed 's/$/\\r/'")]
    [InlineData(Svn + " | sed '1~2s/$/\\r/; 3~6s/$/\\r/'")]
    [InlineData(Svn + " | tr '\\n' '\\r'")]
    [InlineData(Svn + " | sed -E '/^(Index:|---|\\+\\+\\+) /s|/|\\\\|g'")]
    [InlineData("printf '\\xef\\xbb\\xbf'; " + Svn)]
    [InlineData(Svn + " | sed 's/$/\\r/' | iconv -t UTF-16")]
    [InlineData(Svn + " | iconv -t UTF-16BE")]
    [InlineData(Svn + " | sed 's/$/   /'")]
    [InlineData(Git + " | head -c -1")]
    [InlineData("echo 'Dear staff,'; echo '--- see below ---'; " + Git + "; printf '\\n- Student One\\n'")]
    [InlineData(Svn + " | gzip")]
    [InlineData(
        "mkdir -p z/__MACOSX; " + Svn + " >z/1_2.patch; echo x | tee z/__MACOSX/._1_2.patch >z/a.pdf; zip -qr - z")]
    [InlineData("git -C git format-patch -qo ../series base; tar cz series")]
    [InlineData(Svn + " | expand | sed 's/ *$//'")]
    [InlineData("diff -ruN base work | expand")]
    [InlineData(Git + " | expand -t4")]
    [InlineData(Git + " | sed 's/^/    /'")]
    [InlineData(Svn + " | sed 's/^/> /; s/ *$//'")]
    [InlineData(Git + " | sed 's/^ /\\xc2\\xa0/'")]
    [InlineData(Svn + " | xz")]
    [InlineData("tar cJ work")]
    [InlineData("tar cj work")]
    [InlineData("tar c work | zstd")]
    [InlineData("tar c --format=v7 work")]
    [InlineData("zip -qr -Z bzip2 bz.zip work; cat bz.zip")]
    [InlineData("7zr a work.7z work >log; cat work.7z")]
    [InlineData("git -C git bundle create -q - HEAD")]
    [InlineData("git -C git bundle create -q - --branches")]
    [InlineData("cd git; zip -qr - .git")]
    [InlineData("git clone -q --mirror --no-local git bare.git; tar cz bare.git")]
    [InlineData("zip -qr - svn")]
    [InlineData("tar cz --transform 's|^|home/one/os/|' git")]
    [InlineData("tar c base work")]
    [InlineData("tar czf inner.tgz work; zip -q - inner.tgz")]
    [InlineData("cp -r work crlf; sed -i '$!s/$/\\r/' crlf/Makefile crlf/README crlf/*/*.c; cd crlf; zip -qr - .")]
    public async Task Every_form_of_the_same_work_gives_the_same_tree(string command)
    {
        await work.Bench.RunAsync($"( {command} ) >upload");

        var tree = work.Bench.Read("upload").Tree;

        Assert.Equal(UploadFixture.Listing(work.Expected), UploadFixture.Listing(tree));
        Assert.Equal(work.Expected.Digest(), tree.Digest());
        Assert.Equal(work.Bench.Base.Digest(), TreeReader.Read(work.Bench["base"]).Digest());
    }

    [Theory(Timeout = Patience)]
    [InlineData("iconv -t CP1252")]
    [InlineData("iconv -f CP437 -t UTF-16")]
    [InlineData("LC_ALL=C tr '\\200-\\377' '?'")]
    public async Task Context_that_a_shell_has_recoded_still_applies_and_the_base_keeps_its_letters(string recode)
    {
        await work.Bench.RunAsync($"(cd svn; svn diff README) | {recode} >recoded.patch");

        Assert.Equal(work.Expected["README"]!.Content, work.Bench.Read("recoded.patch").Tree["README"]!.Content);
    }

    [Fact]
    public void The_sample_work_has_every_kind_of_change_and_no_build_product() => Assert.Equal(
        [
            "README", "kernel/notes.h", "kernel/old.c", "kernel/proc.c", "tools/né.c", "tools/run.sh", "user/moved.c",
            "user/renamed.c", "user/with space.c",
        ],
        work.Bench.Base.Differences(work.Expected));
}
