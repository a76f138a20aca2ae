using System.CommandLine;
using Xv6.Cli.Options;
using Xv6.Course.Results;
using Xv6.Course.Rosters;
using Xv6.Hosting;

namespace Xv6.Cli.Commands;

internal static class MergeCommand
{
    private static readonly Argument<string[]> Shards = new("SHARD")
    {
        Description = "The output folder, or the results.json, of each 'xv6 grade --shard', or of one whole run.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description = "The folder for the results. Without it, a whole run's folder is written again.",
        HelpName = "DIR",
    };

    public static Command Create()
    {
        var command = new Command("merge", "Joins a class's shards, or adjusts a finished run. It builds nothing.")
        {
            Shards, Out,
        };
        ClassOutput.Options.Except([CourseOptions.Results]).ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            var shards = parsed.GetRequiredValue(Shards);
            using var output = new ClassOutput(parsed, parsed.GetValue(Out) ?? FinishedFolder(shards));
            return output.Finish(ShardMerger.Merge(shards, output.Spool, output.Folder, output.HasGradebook));
        });
        return command;
    }

    private static string FinishedFolder(string[] paths) =>
        paths is [var folder] && !File.Exists(folder)
        && ResultsJson.ReadHeader(Path.Combine(folder, OutputFolder.ResultsName)).Shard is null
            ? folder
            : throw new InputException("Give --out a folder for the merged results.");
}
