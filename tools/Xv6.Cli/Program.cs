using Xv6.Cli;

return await App.RunAsync(args);
