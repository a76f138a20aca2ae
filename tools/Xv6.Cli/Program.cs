using System.CommandLine;

var root = new RootCommand("Builds, boots and grades the 32-bit x86 xv6.");
return await root.Parse(args).InvokeAsync();
