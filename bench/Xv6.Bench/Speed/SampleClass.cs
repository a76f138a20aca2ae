using CliWrap;
using Xv6.Bench.Accuracy;
using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Hosting;

namespace Xv6.Bench.Speed;

/// <summary>A class of patches, made from the correct and faulty solutions of bench/accuracy in turn.</summary>
internal static class SampleClass
{
    /// <summary>
    /// Writes the patches, the first of which is our solution. No two have a changed C file in common.
    /// </summary>
    public static async Task WriteAsync(string directory, int size, CancellationToken cancellation)
    {
        // A stride that shares no factor with their number mixes the kinds evenly.
        var variants = AccuracyCase.All.Where(variant => variant.Scores != 0).ToList();
        var stride = Enumerable
            .Range(7, variants.Count)
            .First(step => System.Numerics.BigInteger.GreatestCommonDivisor(step, variants.Count) == 1);
        var handout = Handout.Files(AssignmentReader.Read(), solution: false).Texts();
        Directory.CreateDirectory(directory);
        for (var pair = 0; pair < size; pair++)
        {
            using var trees = new ScratchDirectory();
            var variant = variants[pair * stride % variants.Count];
            Handout.Write(AssignmentReader.Read(), trees["a"], solution: false);
            variant.WriteTo(trees["b"]);
            foreach (
                var (path, text) in variant
                    .Files()
                    .Where(file => file.Key[^2..] is ".c" or ".h" && file.Value != handout.GetValueOrDefault(file.Key)))
            {
                await File.WriteAllTextAsync(trees[$"b/{path}"], $"{text}\nstruct by_pair_{pair};\n", cancellation);
            }

            await Cli.Wrap("diff")
                .WithArguments(["-ruN", "a", "b"])
                .WithWorkingDirectory(trees.Path)
                .WithValidation(CommandResultValidation.None)
                .WithStandardOutputPipe(
                    PipeTarget.ToFile(Path.Combine(directory, $"{100_000 + (2 * pair)}_{100_001 + (2 * pair)}.patch")))
                .ExecuteAsync(cancellation);
        }
    }
}
