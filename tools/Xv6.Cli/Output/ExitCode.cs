namespace Xv6.Cli.Output;

internal static class ExitCode
{
    public const int Done = 0;
    public const int GuestFailed = 1;
    public const int BadInput = 2;
    public const int HostFailed = 3;
    public const int Interrupted = 130;
}
