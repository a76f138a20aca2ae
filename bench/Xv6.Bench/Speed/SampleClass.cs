using CliWrap;
using Xv6.Bench.Accuracy;
using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Hosting;
using Xv6.Testing;

namespace Xv6.Bench.Speed;

/// <summary>A class that is made from the correct and faulty solutions of bench/accuracy in turn.</summary>
/// <remarks>The first is our solution. No two have a changed C file in common.</remarks>
internal static class SampleClass
{
    public static async Task WriteAsync(string directory, int size, CancellationToken cancellation)
    {
        Directory.CreateDirectory(directory);
        foreach (var (pair, files) in Solutions().Take(size).Index())
        {
            using var trees = new ScratchDirectory();
            Handout.Write(AssignmentReader.Read(), trees["a"], solution: false);
            files.WriteTo(trees["b"]);
            await Cli.Wrap("diff")
                .WithArguments(["-ruN", "a", "b"])
                .WithWorkingDirectory(trees.Path)
                .WithValidation(CommandResultValidation.None)
                .WithStandardOutputPipe(PipeTarget.ToFile(Path.Combine(directory, $"{Name(pair)}.patch")))
                .ExecuteAsync(cancellation);
        }
    }

    /// <summary>
    /// Writes the same class twice, as trees. A stand-in has its own Makefile, so none may change that.
    /// </summary>
    public static void WriteTrees(string onOurTree, string onStandIn, int size)
    {
        var makefile = Solutions().First()["Makefile"];
        foreach (var (pair, files) in Solutions().Where(files => files["Makefile"] == makefile).Take(size).Index())
        {
            files.WriteTo(Path.Combine(onOurTree, Name(pair)));
            StandIn.Write(files, Path.Combine(onStandIn, Name(pair)));
        }
    }

    private static string Name(int pair) => $"{100_000 + (2 * pair)}_{100_001 + (2 * pair)}";

    private static IEnumerable<SortedDictionary<string, string>> Solutions()
    {
        // A stride that shares no factor with their number mixes the kinds evenly.
        var assignment = AssignmentReader.Read();
        var folder = Path.Combine(AccuracyCase.Bundled, Path.GetFileName(assignment.Folder));
        var variants = AccuracyCase.In(folder).Where(variant => variant.Scores != 0).ToList();
        var stride = Enumerable
            .Range(7, variants.Count)
            .First(step => System.Numerics.BigInteger.GreatestCommonDivisor(step, variants.Count) == 1);
        var handout = Handout.Files(assignment, solution: false).Texts();
        for (var pair = 0; ; pair++)
        {
            var files = variants[pair * stride % variants.Count].Files(assignment, folder);
            var changed = files.Where(file => Path.GetExtension(file.Key) == ".c")
                .Where(file => file.Value != handout.GetValueOrDefault(file.Key));
            changed.ToList().ForEach(file => files[file.Key] = $"{file.Value}\nstruct by_pair_{pair};\n");
            yield return files;
        }
    }
}
