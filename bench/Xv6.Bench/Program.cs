using System.CommandLine;
using Xv6.Bench.Accuracy;
using Xv6.Bench.Speed;

var root = new RootCommand("Measures Xv6Harness.")
{
    AccuracyCommand.Create(), LotteryCommand.Create(), SpeedCommand.Create(),
};
return await root.Parse(args).InvokeAsync(new() { ProcessTerminationTimeout = TimeSpan.FromSeconds(20) });
