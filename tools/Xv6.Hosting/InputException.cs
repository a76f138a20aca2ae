namespace Xv6.Hosting;

/// <summary>What the user gave cannot be used. The message names the cause and the cure.</summary>
internal sealed class InputException(string message, Exception? inner = null) : Exception(message, inner);
