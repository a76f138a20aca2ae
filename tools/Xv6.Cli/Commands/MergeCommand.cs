using System.CommandLine;
using Xv6.Course.Rosters;

namespace Xv6.Cli.Commands;

internal static class MergeCommand
{
    private static readonly Argument<string[]> Shards = new("SHARD")
    {
        Description = "The output folder, or the results.json, of each 'xv6 grade --shard'.",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create()
    {
        var command = new Command("merge", "Joins a class's shards into what a single run would write.") { Shards };
        ClassOutput.Options.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            using var output = new ClassOutput(parsed);
            var shards = parsed.GetRequiredValue(Shards);
            return output.Finish(ShardMerger.Merge(shards, output.Spool, output.Folder, output.HasGradebook));
        });
        return command;
    }
}
