using System.Text;

namespace Xv6.Toolchain.Steps;

/// <summary>A file held in memory, so that what is compiled is exactly what was hashed.</summary>
internal sealed class SourceFile(string path, byte[] content, bool isExecutable = false) : Artifact(path)
{
    public SourceFile(string path, string text, bool isExecutable = false)
        : this(path, Encoding.UTF8.GetBytes(text), isExecutable)
    {
    }

    public byte[] Content => content;

    public bool IsExecutable => isExecutable;

    /// <summary>The content with one character for each byte, which loses nothing whatever the encoding.</summary>
    public string Text => field ??= Encoding.Latin1.GetString(content);

    public override string Key => field ??= Hash(content) + (isExecutable ? "x" : "");

    /// <summary>A file that this assembly carries.</summary>
    public static SourceFile Embedded(string name)
    {
        using var stream = typeof(SourceFile).Assembly.GetManifestResourceStream(name) ?? Stream.Null;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return new(name, content, isExecutable: name.EndsWith(".sh", StringComparison.Ordinal));
    }

    /// <summary>The same file with other <see cref="Text"/>.</summary>
    public SourceFile WithText(string text) => new(Path, Encoding.Latin1.GetBytes(text), isExecutable);

    public SourceFile At(string otherPath) => new(otherPath, content, isExecutable);
}
