using System.CommandLine;
using Xv6.Testing;

namespace Xv6.Bench.Accuracy;

/// <summary>Measures, by simulation, how often the lottery's statistics give a wrong mark.</summary>
internal static class LotteryCommand
{
    private const int FaultyRuns = 5_000;

    private static readonly Argument<int> Gradings = new("GRADINGS")
    {
        Description = "How many correct kernels to grade with each generator.",
        DefaultValueFactory = _ => 750_000,
    };

    public static Command Create()
    {
        var command = new Command("lottery", "Simulates gradings of correct and faulty lotteries.") { Gradings };
        command.SetAction(parsed => Run(parsed.GetValue(Gradings)));
        return command;
    }

    private static void Run(int gradings)
    {
        foreach (var (name, generator) in LotterySimulation.Generators)
        {
            var failed = ParallelEnumerable.Range(1, gradings)
                .Count(seed => LotterySimulation.Grade(generator, (uint)seed).Count > 0);
            Console.WriteLine($"correct, {name}: {failed} of {gradings} gradings lost marks");
        }

        (int Child, double Factor)[] faults = [(1, 0.8), (1, 1.2), (2, 0.8), (2, 1.2), (3, 0.8), (3, 1.2)];
        foreach (var (child, factor) in faults)
        {
            var caught = ParallelEnumerable.Range(1, FaultyRuns)
                .Count(seed => LotterySimulation.Catches(child, factor, (uint)seed));
            Console.WriteLine($"child {child} gets {factor} of its share: caught in {caught} of {FaultyRuns}");
        }
    }
}
