using Xv6.Cli;
using Xv6.Hosting;

HostCapacity.Current.LimitThreadPool();

// These are the commands that are run again and again, with somebody waiting.
using var profile = args is ["exec" or "build" or "sanity" or "grade", ..] ? new StartupProfile(args[0]) : null;
return await App.RunAsync(args);
