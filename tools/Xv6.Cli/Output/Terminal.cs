using System.Text;
using Xv6.Course.Reports;
using Xv6.Grading.Judging;

namespace Xv6.Cli.Output;

/// <summary>Results go to standard output, and everything else to standard error.</summary>
internal static class Terminal
{
    public static void Print(string text) => Console.Out.WriteLine(DisplayText.Escape(text));

    public static void Remark(string text) => Console.Error.WriteLine(DisplayText.Escape(text));

    public static void Complain(string text) => Remark($"xv6: {text}");

    public static void WarnOfRubric(this TreeGrader grader)
    {
        foreach (var warning in grader.RubricWarnings)
        {
            Complain($"warning: {warning}");
        }
    }

    /// <summary>
    /// Passes on what a guest printed: byte for byte to a file or pipe, and as plain text to a terminal.
    /// </summary>
    public static void PrintGuestOutput(byte[] bytes)
    {
        using var output = Console.OpenStandardOutput();
        output.Write(
            Console.IsOutputRedirected
                ? bytes
                : Encoding.UTF8.GetBytes(DisplayText.Escape(Encoding.UTF8.GetString(bytes))));
    }
}
