using System.Globalization;

namespace Xv6.Kernel.Tests.Scheduling;

/// <summary>The sizes of tests that are small unless an environment variable asks for more.</summary>
internal static class OnDemand
{
    public static int Count(string variable, int otherwise) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } given
            ? Math.Max(int.Parse(given, CultureInfo.InvariantCulture), otherwise)
            : otherwise;
}
