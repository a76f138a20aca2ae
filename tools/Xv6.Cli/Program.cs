using Xv6.Cli;

// These are the commands that are run again and again, with somebody waiting.
using var profile = args is ["exec" or "build" or "sanity" or "grade", ..] ? new StartupProfile(args[0]) : null;
return await App.RunAsync(args);
