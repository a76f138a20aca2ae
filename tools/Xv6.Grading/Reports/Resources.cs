namespace Xv6.Grading.Reports;

/// <summary>The templates and scripts that are embedded in this assembly.</summary>
internal static class Resources
{
    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Resources).Assembly.GetManifestResourceStream($"reports/{name}")!);
        return reader.ReadToEnd();
    }
}
