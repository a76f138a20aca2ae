using System.Text;

namespace Xv6.Cli;

/// <summary>Results go to standard output, and everything else to standard error.</summary>
internal static class Terminal
{
    public static void Print(string text) => Console.Out.WriteLine(Harmless(text));

    public static void Remark(string text) => Console.Error.WriteLine(Harmless(text));

    public static void Complain(string text) => Remark($"xv6: {text}");

    /// <summary>
    /// Passes on what a guest printed: byte for byte to a file or pipe, and as plain text to a terminal.
    /// </summary>
    public static void PrintGuestOutput(byte[] bytes)
    {
        using var output = Console.OpenStandardOutput();
        output.Write(
            Console.IsOutputRedirected ? bytes : Encoding.UTF8.GetBytes(Harmless(Encoding.UTF8.GetString(bytes))));
    }

    /// <summary>Shows control characters as pictures of themselves, so that no text can drive the terminal.</summary>
    public static string Harmless(string text) =>
        string.Concat(
            text.Replace("\r\n", "\n")
                .Select(character =>
                    character is '\n' or '\t' || !char.IsControl(character) ? character
                    : character < ' ' ? (char)('\u2400' + character)
                    : '\uFFFD'));
}
