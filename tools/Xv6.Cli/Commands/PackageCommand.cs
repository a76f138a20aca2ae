using System.CommandLine;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Course.Exports;
using Xv6.Course.Packaging;
using Xv6.Grading.Judging;
using Xv6.Grading.Rubrics;

namespace Xv6.Cli.Commands;

internal static class PackageCommand
{
    private static readonly Option<string> Out = new("--out")
    {
        Description = "The zip to write.",
        HelpName = "FILE",
        DefaultValueFactory = _ => "autograder.zip",
    };

    private static readonly Option<string> StudentOut = new("--out")
    {
        Description = "The zip to write.",
        HelpName = "FILE",
        DefaultValueFactory = _ => "student.zip",
    };

    private static readonly Option<int> Minutes = new("--minutes")
    {
        Description = $"The time limit that is set in Gradescope, which allows up to {GradescopePackage.MostMinutes}.",
        HelpName = "N",
        DefaultValueFactory = _ => 10,
    };

    public static Command Create()
    {
        var gradescope = new Command("gradescope", "Writes a self-contained autograder for Gradescope.")
        {
            Out, CourseOptions.Base, CourseOptions.Assignment, SystemOptions.Arch, Minutes,
        };
        gradescope.SetAction(PackGradescopeAsync);
        var student = new Command("student", "Writes the handout, and a tool without solutions or hidden checks.")
        {
            StudentOut, CourseOptions.Base, CourseOptions.Assignment, SystemOptions.Arch,
        };
        student.SetAction(PackStudent);
        return new Command("package", "Packs the tool for a course platform, or for students.") { gradescope, student };
    }

    private static void PackStudent(ParseResult parsed)
    {
        var path = parsed.OutputFile(StudentOut)!;
        var rubric = RubricReader.Read(parsed.ChosenAssignment());
        var courseBase = parsed.Folder(CourseOptions.Base);
        new StudentPackage(rubric, courseBase, parsed.ChosenTarget()).Write(path, AppContext.BaseDirectory);
        Terminal.Print(
            $"Wrote {path}, with {rubric.Checks.Count(check => !check.Hidden)} of the {rubric.Checks.Count} checks and "
            + "no solution. Its README.md tells students how to install the tool.");
    }

    private static async Task PackGradescopeAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.OutputFile(Out)!;
        var package = new GradescopePackage
        {
            Tool = AppContext.BaseDirectory,
            Assignment = parsed.ChosenAssignment(),
            Base = parsed.Folder(CourseOptions.Base),
            Target = parsed.ChosenTarget(),
            Minutes = parsed.GetValue(Minutes),
        };
        package.Validate();

        // A mistake in the rubric or the base is reported here, and not after the upload. Both are the staff's own.
        var options = new GraderOptions
        {
            Assignment = parsed.ChosenAssignment(),
            Base = parsed.BaseFolder(),
            Sandboxed = false,
        };
        var grader = await TreeGrader.CreateAsync(options, cancellation);
        grader.WarnOfRubric();
        package.Write(path);
        Terminal.Print(
            $"Wrote {path}. Upload it as the autograder of an assignment worth {grader.MaxScore:0.##} points, on the "
            + "Ubuntu 22.04 image. It holds the solution, so keep it from students.");
    }
}
