using System.Text;
using Xv6.Course.Archives;
using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Intake;

/// <summary>Recognises, by their content, the files that students hand in by mistake in place of their work.</summary>
internal static class WrongFiles
{
    private const string Cure = "Hand in the file that xv6 submit, svn diff or git diff writes, or a zip of the tree";
    private const string Word = "a Word or other office document";
    private const int Sample = 1024;

    /// <exception cref="InputException">The content is of such a kind.</exception>
    public static void Refuse(InputFile file)
    {
        var name = file.Name;
        if (file.Size == 0 && UploadArchive.HasArchiveName(name))
        {
            throw new InputException($"'{name}' is empty (0 bytes). Pack the tree again, and upload it again.");
        }

        using var content = file.Spool();
        var start = new byte[Sample];
        var length = content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (KindOf(start.AsSpan(0, length)) is { } kind)
        {
            throw Rejection(name, kind);
        }

        if (FileKinds.IsSource(name) && !PatchFiles.HoldsHunk(file.PeekText()))
        {
            throw new InputException(
                $"'{name}' is one source file, and the base has none of that name. Hand it in with the Makefile and "
                + "the other files that you changed.");
        }
    }

    /// <exception cref="InputException">What is named as a source is a document, an image or a program.</exception>
    public static void RefuseAsSource(string name, byte[] content)
    {
        if (KindOf(content.AsSpan(0, Math.Min(content.Length, Sample))) is { } kind)
        {
            throw new InputException($"'{name}' is {kind}, not a source. Hand in the file itself, as plain text.");
        }
    }

    /// <summary>Word's and LibreOffice's documents are zip files.</summary>
    /// <exception cref="InputException">The entries are those of such a document.</exception>
    public static void Refuse(string name, IReadOnlyList<InputFile> entries)
    {
        if (Has("[Content_Types].xml") || (Has("mimetype") && Has("content.xml")))
        {
            throw Rejection(name, Word);
        }

        bool Has(string path) => entries.Any(entry => entry.Path == path);
    }

    /// <summary>The rejection of an upload in which no file can be graded.</summary>
    public static InputException NoWork(IReadOnlyList<InputFile> files) => new(
        files.Count == 0
            ? $"The upload is empty. {Cure}."
            : "The upload holds neither a patch nor an xv6 tree nor a source of the base, only "
                + $"{ShortList.Of(files.Select(file => file.Path))}. {Cure}.");

    private static InputException Rejection(string name, string kind) =>
        new($"'{name}' is {kind}, not a patch or a tree. {Cure}, as it is: do not paste it into a document.");

    private static string? KindOf(ReadOnlySpan<byte> content) => content switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "a PNG image",
        [0xFF, 0xD8, 0xFF, ..] => "a JPEG image",
        _ when content.StartsWith("GIF87a"u8) || content.StartsWith("GIF89a"u8) => "a GIF image",
        [(byte)'B', (byte)'M', _, _, _, _, 0, 0, 0, 0, ..] => "a BMP image",
        _ when content.StartsWith("II*\0"u8) || content.StartsWith("MM\0*"u8) => "a TIFF image",
        [_, _, _, _, (byte)'f', (byte)'t', (byte)'y', (byte)'p', ..] when content[0] == 0 => "an image or a video",
        _ when content.StartsWith("RIFF"u8) => "an image or a video",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => Word,
        [0x4C, 0, 0, 0, 1, 0x14, 2, 0, ..] => "a Windows shortcut",
        _ when FileKinds.IsProgram(content) => "a compiled program",
        _ => KindOfText(TextNormalizer.ToUtf8(content.ToArray())),
    };

    private static string? KindOfText(byte[] start)
    {
        var text = Encoding.Latin1.GetString(start).TrimStart();
        var isMarkup = text.StartsWith('<');
        return text switch
        {
            _ when text.StartsWith("%PDF", StringComparison.Ordinal) => "a PDF document",
            _ when text.StartsWith(@"{\rtf", StringComparison.Ordinal) => "a rich text (RTF) document",
            _ when isMarkup && (Has("<html") || Has("<!doctype html") || Has("<body") || Has("<pre")) => "an HTML page",
            _ when isMarkup && Has("<svg") => "an SVG image",
            _ => null,
        };

        bool Has(string tag) => text.Contains(tag, StringComparison.OrdinalIgnoreCase);
    }
}
