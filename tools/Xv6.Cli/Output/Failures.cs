using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Toolchain.Diagnostics;

namespace Xv6.Cli.Output;

/// <summary>Turns whatever ended a command into words and an exit code. No stack trace reaches a user.</summary>
internal static class Failures
{
    public static int Report(Exception failure)
    {
        var (code, message) = failure switch
        {
            OperationCanceledException => (ExitCode.Interrupted, "Interrupted."),
            BuildException build => (ExitCode.GuestFailed, $"The build failed:\n{build.Log.TrimEnd()}"),
            GuestException guest => (
                ExitCode.GuestFailed,
                string.Join("\n  in ", guest.Frames.Cast<object>().Prepend(guest.Message))),
            InputException => (ExitCode.BadInput, failure.Message),
            UnauthorizedAccessException
            or DirectoryNotFoundException
            or FileNotFoundException
            or PathTooLongException => (
                ExitCode.BadInput,
                $"{failure.Message} Check the path, and that you may use it."),
            HostException or IOException => (ExitCode.HostFailed, failure.Message),
            _ => (
                ExitCode.HostFailed,
                $"A fault in xv6 itself, which is worth reporting: {failure.GetType().Name}: {failure.Message}"),
        };
        Terminal.Complain(message);
        return code;
    }
}
