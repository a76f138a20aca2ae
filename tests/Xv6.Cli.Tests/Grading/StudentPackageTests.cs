using System.Buffers;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Xv6.Cli.Tests.Machines;
using Xv6.Course.Files;
using Xv6.Course.Handouts;
using Xv6.Course.Intake;
using Xv6.Course.Packaging;
using Xv6.Grading.Assignments;
using Xv6.Grading.Judging;
using Xv6.Grading.Rubrics;
using Xv6.Hosting;

namespace Xv6.Cli.Tests.Grading;

public sealed partial class StudentPackageTests : IDisposable
{
    private const string Secret = "xyzzy";

    private readonly CliFixture cli = new();

    public static TheoryData<string> Bundled => [.. AssignmentFolders.BundledNames];

    public void Dispose() => cli.Dispose();

    /// <remarks>
    /// Every file is searched, the assemblies too, for each line that any bundled solution adds to its handout and for
    /// each hidden check's title, as UTF-8 and as .NET's UTF-16. No file may be compiled for a guest, or be an archive
    /// that this search could not see into.
    /// </remarks>
    [Theory]
    [MemberData(nameof(Bundled))]
    public void A_package_holds_no_line_of_any_solution_and_no_hidden_check(string name)
    {
        var all = AssignmentFolders.BundledNames.Select(AssignmentReader.Read).ToList();
        var own = AssignmentReader.Read(name);
        var given = string.Concat(
            Lines(Handout.Files(own, solution: false))
                .Concat(own.ProbeFolders.Where(Directory.Exists).SelectMany(Directory.GetFiles)
                    .Select(File.ReadAllText))
                .Append(File.ReadAllText(Path.Combine(own.Folder, "rubric.yaml")))
                .Concat(Directory.GetFiles(InRepository("tools/Xv6.Toolchain/Additions")).Select(File.ReadAllText)));
        var solved = all.Where(each => each.Solution is not null)
            .SelectMany(each => Lines(Handout.Files(each, solution: true)).Except(Lines(Handout.Files(each, false))))
            .Where(line => line.Length >= 30 && !given.Contains(line, StringComparison.Ordinal)).ToList();
        var hidden = RubricReader.Read(own).Checks.Where(check => check.Hidden).Select(check => check.Title);

        var files = Pack(name);

        Assert.True(solved.Count > 100);
        AssertAbsent([.. solved, .. hidden], files);
        Assert.DoesNotContain(files.Values, file => file is [0x7F, 0x45, ..] or [0x1F, 0x8B, ..] or [0x50, 0x4B, ..]);
        Assert.Equal(
            ((string[])["common", "default", name]).Order(),
            files.Keys.Select(path => BundledAssignment().Match(path).Value).Where(found => found != "").Distinct()
                .Order());
        Assert.DoesNotContain(files.Keys, path => path.Contains("bundled/xv6/") || path.Contains("solution"));
    }

    [Fact(Timeout = Patience)]
    public async Task A_student_works_with_the_package_alone_and_sees_nothing_of_a_hidden_check()
    {
        await WriteAssignmentAsync();
        await cli.OutputAsync("package", "student", "--assignment", "mine", "--out", "student.zip");
        var files = Unpack(File.ReadAllBytes(cli["student.zip"]));
        AssertAbsent([Secret, "call.orphan"], files);
        foreach (var (path, content) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(cli[$"home/{path}"])!);
            File.WriteAllBytes(cli[$"home/{path}"], content);
        }

        var staff = RubricReader.Read(AssignmentReader.Read(cli["mine"]));
        var commands = new ReproduceCommands(new() { Assignment = staff.Assignment, Base = cli["mine/handout"] });
        var student = await cli.BashAsync(
            $$"""
            tool=$(echo "$PWD"/home/tools/*/any/xv6.dll); xv6() { dotnet "$tool" "$@"; }
            cd home/handout
            {{commands.For(staff.Checks[0])}} | grep -F 'handout: 0/5'; rm -r "${TMPDIR:?}"/tmp.*
            cp -r ../../mine/solution/. .; cd user
            xv6 exec ppid; xv6 grade; xv6 submit
            """);

        Assert.True(student.ExitCode == 0, student.Output + student.Errors);
        Assert.Matches(@"(?s)\n2\n.*handout: 9/9.*Wrote \.\./submission\.patch", student.Output);
        var patch = File.ReadAllText(cli["home/handout/submission.patch"]);
        Assert.StartsWith($"Xv6-Base: {Handout.Files(staff.Assignment, solution: false).Id()}\n", patch);
        Assert.DoesNotMatch("xv6.yaml|marks", patch);
    }

    [Fact(Timeout = Patience)]
    public async Task Staff_never_grade_by_a_students_settings()
    {
        await cli.OutputAsync("handout", ".", "--assignment", "getppid");
        Assert.Contains("assignment: getppid\nbase: ", File.ReadAllText(cli["xv6.yaml"]));
        File.WriteAllText(cli["xv6.yaml"], "assignment: easy\nbase: ./solved\n");

        var staff = await cli.RunAsync("grade", ".", "--out", "out", "--only", "none");
        var autograder = await cli.RunAsync("grade", "--autolab", "Lab");
        var own = await cli.RunAsync("grade");

        Assert.Contains("They start with: path.", staff.Errors);
        Assert.Contains("Name what to grade", autograder.Errors);
        Assert.Contains("names the assignment 'easy'", own.Errors);
    }

    [Fact(Timeout = Patience)]
    public async Task A_courses_base_is_packed_unchanged_unless_it_holds_the_answers()
    {
        await cli.OutputAsync("new", "mine", "--from", "getppid");

        var files = Pack(cli["mine"], cli["mine/handout"]);

        Assert.Equal(
            TreeReader.Read(cli["mine/handout"]).Paths.Append("xv6.yaml").Order(),
            files.Keys.Where(path => TreePath.IsUnder(path, "handout/")).Select(path => path[8..]).Order());
        Assert.Contains("is the assignment's solution", Refusal(cli["mine/solution"]));
        Assert.Contains("part of a solution", Refusal(InRepository("xv6")));

        string Refusal(string folder) => Assert.Throws<InputException>(() => Pack(cli["mine"], folder)).Message;
    }

    private static IEnumerable<string> Lines(FileTree tree) =>
        tree.Paths.SelectMany(path => Encoding.Latin1.GetString(tree[path]!.Content).Split('\n'))
            .Select(line => line.Trim());

    private static void AssertAbsent(string[] secrets, Dictionary<string, byte[]> files)
    {
        var search = SearchValues.Create(secrets, StringComparison.Ordinal);
        foreach (var (path, content) in files)
        {
            // Without its zero bytes, ASCII in UTF-16 reads as it does in UTF-8.
            var text = path + Encoding.Latin1.GetString(content).Replace("\0", "", StringComparison.Ordinal);
            if (text.AsSpan().ContainsAny(search))
            {
                Assert.Fail($"{path} holds: {secrets.First(text.Contains)}");
            }
        }
    }

    /// <summary>The zip's files, with those of the tool's package in place of that.</summary>
    private static Dictionary<string, byte[]> Unpack(byte[] packed)
    {
        using var zip = new ZipArchive(new MemoryStream(packed));
        return zip.Entries.SelectMany(entry =>
        {
            var content = new byte[entry.Length];
            using var stream = entry.Open();
            stream.ReadExactly(content);
            return Path.GetExtension(entry.Name) == ".nupkg" ? Unpack(content) : new() { [entry.FullName] = content };
        }).ToDictionary();
    }

    [GeneratedRegex("(?<=bundled/assignments/)[^/]+")]
    private static partial Regex BundledAssignment();

    private Dictionary<string, byte[]> Pack(string assignment, string? courseBase = null)
    {
        new StudentPackage(RubricReader.Read(AssignmentReader.Read(assignment)), courseBase, wanted: null)
            .Write(cli["student.zip"], AppContext.BaseDirectory);
        return Unpack(File.ReadAllBytes(cli["student.zip"]));
    }

    /// <summary>getppid, with the secret wherever a hidden check can leave a trace.</summary>
    private async Task WriteAssignmentAsync()
    {
        await cli.OutputAsync("new", "mine", "--from", "getppid");
        File.WriteAllText(cli["mine/notes.txt"], Secret);
        File.WriteAllText(cli["mine/probes/draft.c"], Secret);
        File.WriteAllText(cli["mine/probes/answer.h"], $"#define ANSWER \"{Secret}\"\n");
        File.WriteAllText(
            cli["mine/probes/deep.c"],
            """
            #include "answer.h"
            #include "probe.h"
            static void probe(int argc, char **argv) { (void)argc, (void)argv; fact(ANSWER, 1); }
            """);
        File.AppendAllText(
            cli["mine/rubric.yaml"],
            $$"""
              # The next one is about {{Secret}}.
              - id: {{Secret}}
                title: &{{Secret}}-anchor A shared title
                points: 1
                hidden: true
                needs: [call.orphan]
                probe: deep
                expect: [{fact: {{Secret}}, is: 1}]
              - id: after
                title: *{{Secret}}-anchor
                points: 1
                needs: [{{Secret}}]
                probe: say
                expect: [{fact: in_root, is: "yes"}]
            """);
    }
}
