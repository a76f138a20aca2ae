using System.Text;

namespace Xv6.Course.Files;

/// <summary>Tells, without building, which files of a student's tree its build may read.</summary>
/// <param name="original">The base, all of whose files count.</param>
/// <param name="makefiles">The text of the student's makefiles.</param>
internal sealed class BuildInputs(FileTree original, IReadOnlyList<byte[]> makefiles)
{
    /// <summary>A tree has a few. The limit bounds the time of searching them for thousands of names.</summary>
    private const int MostMakefiles = 8;

    private const int LargestMakefile = 128 * 1024;

    public static BuildInputs Of(StudentWork work) => new(
        work.Base,
        [
            .. work.Tree.Paths.Where(FileKinds.IsMakefile).Select(path => work.Tree[path]!.Content)
                .Where(content => content.Length <= LargestMakefile).Take(MostMakefiles),
        ]);

    public static BuildInputs Of(IEnumerable<InputFile> entries, FileTree original) => new(
        original,
        [
            .. entries.Where(entry => FileKinds.IsMakefile(entry.Path) && entry.Size <= LargestMakefile)
                .Take(MostMakefiles).Select(entry => entry.PeekText().ToArray()),
        ]);

    public bool MayInclude(string path)
    {
        var name = Encoding.UTF8.GetBytes(TreePath.Name(path));
        return original.Has(path)
            || FileKinds.IsSource(path)
            || makefiles.Any(text => text.AsSpan().IndexOf(name) >= 0);
    }
}
