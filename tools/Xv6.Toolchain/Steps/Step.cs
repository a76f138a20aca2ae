namespace Xv6.Toolchain.Steps;

/// <summary>
/// A shell command that makes one file out of its inputs, and out of nothing else but the host's tools.
/// </summary>
/// <param name="output">The path of the file that it makes.</param>
/// <param name="command">Shell text. See <see cref="Quote(IEnumerable{string})"/>.</param>
/// <param name="inputs">All that it reads.</param>
/// <param name="keyParts">What its cache key is made of. By default, the command and all of the inputs.</param>
internal sealed class Step(
    string output, string command, IReadOnlyList<Artifact> inputs, IEnumerable<string>? keyParts = null)
    : Artifact(output)
{
    public string Command => command;

    public IReadOnlyList<Artifact> Inputs => inputs;

    public override string Key => field ??= Hash(keyParts ?? Describe(inputs).Append(command));

    public override string ExactKey => field ??= Hash(inputs.Select(input => input.ExactKey).Prepend(Key));

    /// <summary>Shell text that stands for exactly these words.</summary>
    public static string Quote(params IEnumerable<string> words) =>
        string.Join(' ', words.Select(word => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'"));
}

/// <summary>The result of a step.</summary>
/// <param name="Content">The output, which a step that failed may also leave.</param>
/// <param name="Log">What the step printed, after what the steps before it printed.</param>
/// <param name="Succeeded">Whether the command reported success and left its output.</param>
internal sealed record Product(byte[]? Content, string Log, bool Succeeded)
{
    /// <summary>The logs of several products, each only once, as products often share a step.</summary>
    public static string JoinLogs(IEnumerable<Product> products) => string.Join(
        "", products.SelectMany(product => product.Log.Split('\f', StringSplitOptions.RemoveEmptyEntries)).Distinct()
            .Select(log => log + '\f'));

    /// <summary>The logs of several products, for people to read.</summary>
    public static string ReadableLog(params IEnumerable<Product> products) =>
        JoinLogs(products).Replace("\f", "", StringComparison.Ordinal);
}
