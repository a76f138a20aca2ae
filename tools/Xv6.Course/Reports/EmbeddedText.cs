using System.Reflection;

namespace Xv6.Course.Reports;

/// <summary>The templates and scripts that are embedded in an assembly.</summary>
internal static class EmbeddedText
{
    public static string Read(string name) => Read(name, typeof(EmbeddedText).Assembly);

    public static string Read(string name, Assembly assembly)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream($"reports/{name}")!);
        return reader.ReadToEnd();
    }
}
