namespace Xv6.Hosting;

/// <summary>The host failed: a tool is missing, or died. It says nothing about the guest or its sources.</summary>
/// <param name="message">The cause and the cure.</param>
/// <param name="inner">The failure underneath, if any.</param>
public sealed class HostException(string message, Exception? inner = null) : Exception(message, inner);
