using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using Xv6.Grading.Results;

namespace Xv6.Course.Reports;

/// <summary>Renders the pages in Templates/. Each stands alone, runs no script, and has every value encoded.</summary>
internal static class PageTemplates
{
    private const string Signature = "<meta name=\"generator\" content=\"xv6 grade\">";
    private const int LongestName = 60;

    private static readonly ConcurrentDictionary<string, IFluidTemplate> Parsed = new();
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);
    private static readonly TemplateOptions Options = new()
    {
        MemberAccessStrategy = new UnsafeMemberAccessStrategy(),
        ValueConverters =
        {
            value => value switch
            {
                string text => DisplayText.Escape(text),
                decimal mark => Marks.Text(mark),
                _ => null,
            },
        },
    };

    public static string Render(string name, object model) =>
        Parsed.GetOrAdd(name, Parse).Render(new TemplateContext(model, Options), Encoder);

    /// <summary>The id itself if every file system allows it, or else a safe form with a hash of the id.</summary>
    public static string FileName(string id)
    {
        var safe = string.Concat(
            id.Take(LongestName).Select(c => char.IsLetterOrDigit(c) || c is '_' or '-' or ' ' or '~' ? c : '_'));
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(id)), 0, 4);
        return safe == id && id != "" ? $"{id}.html" : $"{safe}.{hash}.html";
    }

    public static bool IsOurs(string page) => File.ReadLines(page).Take(10).Contains(Signature);

    private static IFluidTemplate Parse(string name) => new FluidParser().Parse(
        EmbeddedText.Read("page.liquid").Replace("/* style */", EmbeddedText.Read("report.css"))
            .Replace("<!-- body -->", EmbeddedText.Read($"{name}.liquid"))
            .Replace("<!-- check -->", EmbeddedText.Read("check.liquid"))
            .Replace("<!-- submissions -->", EmbeddedText.Read("submissions.liquid")));
}
