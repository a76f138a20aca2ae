using System.Reflection;

namespace Xv6.Course.Reports;

/// <summary>The templates and scripts that are embedded in an assembly.</summary>
internal static class Resources
{
    public static string Text(string name) => Text(name, typeof(Resources).Assembly);

    public static string Text(string name, Assembly assembly)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream($"reports/{name}")!);
        return reader.ReadToEnd();
    }
}
