using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Repairs;

/// <summary>MIT's .gitignore once hid the whole of mkfs/, so many students' repositories lack its source.</summary>
internal static class MissingMkfs
{
    private const string Source = "mkfs/mkfs.c";

    /// <summary>Supplies the base's, or else ours, which writes the same format.</summary>
    public static SourceTree Repair(SourceTree tree, Target target, SourceTree? original)
    {
        if (tree[Source] is not null || tree.Makefile?.Text.Contains(Source, StringComparison.Ordinal) != true)
        {
            return tree;
        }

        if (original?[Source] is not null)
        {
            var files = original.Files.Where(file => file.Path.StartsWith("mkfs/", StringComparison.Ordinal));
            return tree.With(files, [$"There is no {Source}, so the base's was used."]);
        }

        string[] headers = ["include/types.h", $"{target.HeaderFolder}/fs.h", $"{target.HeaderFolder}/stat.h"];
        return tree.With(
            [SourceFile.Embedded(Source), .. headers.Select(SourceFile.Embedded).Select(BesideSource)],
            [$"There is no {Source}, so the disk was made by another mkfs, in the usual format."]);
    }

    private static SourceFile BesideSource(SourceFile header) =>
        new($"mkfs/{Path.GetFileName(header.Path)}", header.Text.Replace("\"../", "\"", StringComparison.Ordinal));
}
