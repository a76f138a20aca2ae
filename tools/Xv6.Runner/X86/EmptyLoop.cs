using System.Buffers.Binary;

namespace Xv6.Runner.X86;

/// <summary>Recognises what compilers make of the <c>for (;;);</c> that ends a panic.</summary>
internal static class EmptyLoop
{
    /// <summary>How many bytes of code are needed on each side of an instruction.</summary>
    public const int Reach = 16;

    /// <summary>Whether the instruction in the middle is in a loop that only jumps and waits.</summary>
    public static bool IsAtCentre(ReadOnlySpan<byte> code)
    {
        var visited = new HashSet<long>();
        long at = code.Length / 2;
        while (at >= 0 && at < code.Length && visited.Add(at))
        {
            at = code[(int)at..] switch
            {
                [0x90 or 0xf4 or 0xfa, ..] => at + 1, // nop, hlt, cli
                [0xf3, 0x90, ..] => at + 2, // pause
                [0xeb, var distance, ..] => at + 2 + (sbyte)distance,
                [0xe9, _, _, _, _, ..] jump => at + 5 + BinaryPrimitives.ReadInt32LittleEndian(jump[1..]),
                _ => -1,
            };
        }

        return visited.Contains(at);
    }
}
