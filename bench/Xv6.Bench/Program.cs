using System.CommandLine;
using Xv6.Bench.Accuracy;

var root = new RootCommand("Measures Xv6Harness.") { AccuracyCommand.Create() };
return await root.Parse(args).InvokeAsync(new() { ProcessTerminationTimeout = TimeSpan.FromSeconds(20) });
