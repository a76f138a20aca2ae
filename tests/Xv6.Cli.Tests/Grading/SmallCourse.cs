using Xv6.Cli.Tests.Machines;
using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;

namespace Xv6.Cli.Tests.Grading;

/// <summary>An assignment that takes one build and one boot to grade: add a program that prints two words.</summary>
internal static class SmallCourse
{
    public static void WriteAssignment(this CliFixture cli)
    {
        Directory.CreateDirectory(cli["assignment"]);
        File.WriteAllText(
            cli["assignment/rubric.yaml"],
            """
            formatVersion: 1
            title: Greetings
            checks:
              - id: greet.hello
                title: greet says hello
                points: 7
                steps:
                  - type: greet
                    expect: [{prints: hello, means: it says hello}]
              - id: greet.secret
                title: greet says the secret word
                points: 3
                hidden: true
                steps:
                  - type: greet
                    expect: [{prints: world, means: it says the secret word}]
            """);
    }

    /// <summary>Writes the handout with a program "greet" whose body is the statement.</summary>
    public static void WriteWork(this CliFixture cli, string folder, string statement)
    {
        Handout.Write(AssignmentReader.Read(), cli[folder], solution: false);
        var makefile = cli[$"{folder}/Makefile"];
        File.WriteAllText(makefile, File.ReadAllText(makefile).Replace("\t_cat\\\n", "\t_cat\\\n\t_greet\\\n"));
        File.WriteAllText(
            cli[$"{folder}/user/greet.c"],
            $"#include \"types.h\"\n#include \"user.h\"\nint main(void)\n{{\n{statement}\nexit();\n}}\n");
    }

    /// <summary>Runs a bash script, in which "xv6" is the command under test.</summary>
    public static Task<Outcome> BashAsync(this CliFixture cli, string script)
    {
        var xv6 = cli.Xv6();
        var prelude = $"xv6() {{ {xv6.Arguments} \"$@\"; }}; export -f xv6; export PARALLEL_SHELL=bash";
        return cli.RunAsync(xv6.WithTargetFile("bash").WithArguments(["-ec", $"{prelude}\n{script}"]));
    }
}
