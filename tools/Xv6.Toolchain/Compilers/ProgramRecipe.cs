using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Compilers;

/// <summary>How a tree builds one of its programs, from which it follows how it would build another.</summary>
/// <param name="Name">The program's name in the disk image.</param>
/// <param name="Compile">How its own source is compiled, if that is known. The source is the last argument.</param>
/// <param name="Linker">The full path of the tool that links it: ld, or else the compiler.</param>
/// <param name="Link">The linker's arguments.</param>
/// <param name="Inputs">The files that those arguments name.</param>
internal sealed record ProgramRecipe(
    string Name, Invocation? Compile, string Linker, Invocation Link, IReadOnlyList<Artifact> Inputs)
{
    private Artifact? OwnObject => Inputs.FirstOrDefault(input => IsObjectOf(Name, input.Path));

    public static bool IsObjectOf(string program, string path) =>
        Path.GetFileName(path) == $"{program}.o" || Path.GetFileName(path) == $"{program}.c.o";

    /// <summary>The name under which mkfs stores a file.</summary>
    public static string NameInImage(string path) =>
        Path.GetFileName(path) is ['_', .. var name] ? name : Path.GetFileName(path);

    /// <summary>An ordinary program, as some have rules of their own and link only part of the library.</summary>
    public static ProgramRecipe? Typical(IEnumerable<ProgramRecipe> programs) => programs
        .Where(program => program.OwnObject is not null)
        .OrderByDescending(program => program.Name is "cat" or "echo" or "ls" or "wc")
        .ThenBy(program => program.Name, StringComparer.Ordinal).FirstOrDefault();

    /// <summary>
    /// Links another program in the same way, with <paramref name="main"/> in place of this one's object.
    /// </summary>
    public Step LinkInstead(Artifact main, string output, CrossTools tools)
    {
        var own = OwnObject!;
        var link = new Invocation([.. Link.Arguments.Select(argument => argument == own.Path ? main.Path : argument)]);
        return (this with { Link = link, Inputs = [.. Inputs.Where(input => input != own), main] })
            .Relink([], [], output, tools);
    }

    /// <summary>Links this program again, with more objects and flags for ld, and without its debugging data.</summary>
    public Step Relink(IReadOnlyList<Artifact> objects, IEnumerable<string> flags, string output, CrossTools tools)
    {
        var own = Link.WithOutput(output).Arguments.ToList();

        // After the first object, so that an archive further on can still supply what the new ones need.
        var first = own.FindIndex(argument => argument.EndsWith(".o", StringComparison.Ordinal));
        own.InsertRange(first < 0 ? own.Count : first + 1, objects.Select(extra => extra.Path));
        own.AddRange(flags.Append("--strip-debug").Select(flag => Linker == tools.Linker ? flag : $"-Wl,{flag}"));
        return tools.Link(Linker, new(own), [.. Inputs, .. objects]);
    }
}
