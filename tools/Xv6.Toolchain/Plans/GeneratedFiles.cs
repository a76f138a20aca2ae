using System.Text.RegularExpressions;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Plans;

/// <summary>Runs the commands of a plan that write sources, such as a header that names the policy.</summary>
internal static partial class GeneratedFiles
{
    private const string Folder = ".generated";

    /// <summary>The sources with what those commands write. Null if one fails, or may read a file unseen.</summary>
    public static async Task<SourceTree?> TryAddAsync(
        Plan plan, SourceTree sources, StepRunner runner, CancellationToken cancellation)
    {
        if (plan.Generators is [])
        {
            return sources;
        }

        var named = plan.Generators.SelectMany(command => FileName().Matches(command))
            .Select(name => sources[name.Value]).OfType<SourceFile>().Distinct().ToList();
        if (named.Exists(file => Path.GetExtension(file.Path) == ".pl"
            && ReadsInput().IsMatch(CommentOrString().Replace(file.Text, ""))))
        {
            return null;
        }

        var commands = string.Join(" && ", plan.Generators.Select(command => $"{{ {command}; }}"));
        var step = new Step(
            $"{Folder}.tar",
            $"(set +C && mkdir -p {Folder} && cd {Folder} && {commands} && "
                + $"tar -chf ../{Folder}.tar --format=gnu --hard-dereference .)",
            [.. named.Select(file => file.At($"{Folder}/{file.Path}"))]);
        if ((await runner.RunAsync([step], cancellation))[0] is not { Succeeded: true, Log: "", Content: { } archive })
        {
            return null;
        }

        var written = TarCodec.Unpack(archive).Select(file => new SourceFile(file.Key["./".Length..], file.Value));
        var all = sources.With(written, []);
        return plan.Outputs.All(output => all[output] is null) ? all : null;
    }

    [GeneratedRegex(@"(?!\./|/)[\w./-]+")]
    private static partial Regex FileName();

    [GeneratedRegex("""(?<!\$)#.*|"(?>\\.|[^"\\\n])*["]""")]
    private static partial Regex CommentOrString();

    [GeneratedRegex(@"\b(open|require|use|do|system|exec|qx|glob|opendir|ENV)\b|`|<\w*>")]
    private static partial Regex ReadsInput();
}
