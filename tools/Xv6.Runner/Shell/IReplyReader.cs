namespace Xv6.Runner.Shell;

/// <summary>What the guest printed in reply to a line, without the echo or the prompt.</summary>
/// <param name="Output">The bytes.</param>
/// <param name="AtPrompt">False if some program other than the shell now waits for input.</param>
internal readonly record struct Reply(byte[] Output, bool AtPrompt);

/// <summary>Finds where the reply to a typed line begins and ends in the serial line's output.</summary>
internal interface IReplyReader
{
    /// <summary>The most bytes that the console takes in one line.</summary>
    int LongestLine { get; }

    /// <summary>What has been printed in reply so far.</summary>
    byte[] Unread { get; }

    /// <summary>Called before a line is typed: nothing that has been received so far is part of its reply.</summary>
    void BeginLine(ReadOnlySpan<byte> line);

    /// <summary>Waits for the reply to a line that has been typed.</summary>
    Task<Reply> ReadReplyAsync(bool echoEndsInNewline, CancellationToken cancellation);

    /// <summary>Called again and again while output is awaited with nothing to type.</summary>
    Task LetTimePassAsync(CancellationToken cancellation);
}
