using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Submissions;

/// <summary>An object file of the staff's. See <see cref="SubmissionBuilder.CompileTrustedAsync"/>.</summary>
internal sealed record TrustedObject(SourceFile File);

/// <summary>A program to make out of trusted code and a student's own library and system-call stubs.</summary>
internal abstract record LinkRequest
{
    /// <summary>A program of ours, linked as the student's are. It must define main, and call exit itself.</summary>
    internal sealed record Probe(TrustedObject Main) : LinkRequest;

    /// <summary>
    /// A program of the student's, with one more object, and with ld's --wrap for each of some symbols.
    /// </summary>
    internal sealed record Relink(
        string Program, TrustedObject Extra, IReadOnlyList<string> WrappedSymbols) : LinkRequest;
}

/// <summary>Either a program, without debugging data, or why there is none.</summary>
/// <param name="Program">An ELF file.</param>
/// <param name="Problem">
/// The linker's words. If the submission has no such program, the first line is one sentence that says why.
/// </param>
/// <param name="Note">That the program was found under another spelling of its name, if it was.</param>
internal sealed record LinkResult(byte[]? Program, string? Problem, string? Note = null);
