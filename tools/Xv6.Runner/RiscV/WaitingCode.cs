namespace Xv6.Runner.RiscV;

/// <summary>Recognises code that only waits. It comes in 16-bit parcels, with the CPU's place in the middle.</summary>
internal static class WaitingCode
{
    /// <summary>How many parcels are needed on each side of that place.</summary>
    public const int Reach = 8;

    private const ushort WfiLow = 0x0073;
    private const ushort WfiHigh = 0x1050;

    /// <summary>Whether the instruction before the middle is <c>wfi</c>.</summary>
    public static bool IsAfterHalt(ReadOnlySpan<ushort> code) => code[..(code.Length / 2)] is [.., WfiLow, WfiHigh];

    /// <summary>Whether the instruction in the middle is in a loop that only jumps and waits.</summary>
    public static bool IsEmptyLoop(ReadOnlySpan<ushort> code)
    {
        var visited = new HashSet<int>();
        var at = code.Length / 2;
        while (at >= 0 && at < code.Length && visited.Add(at))
        {
            at = code[at..] switch
            {
                [0x0001, ..] => at + 1, // c.nop
                [0x0013, 0x0000, ..] or [WfiLow, WfiHigh, ..] => at + 2, // nop, wfi
                [var jump, ..] when (jump & 0xe003) == 0xa001 => at + ShortJumpDistance(jump), // c.j
                [var low, var high, ..] when (low & 0x0fff) == 0x006f => at + JumpDistance((high << 16) | low), // j
                _ => -1,
            };
        }

        return visited.Contains(at);
    }

    /// <summary>In parcels. The instruction holds the bits of its offset as 11, 4, 9:8, 10, 6, 7, 3:1, 5.</summary>
    private static int ShortJumpDistance(int jump) =>
        (-Bits(jump, 12, 1) << 10) | (Bits(jump, 11, 1) << 3) | (Bits(jump, 9, 2) << 7) | (Bits(jump, 8, 1) << 9)
        | (Bits(jump, 7, 1) << 5) | (Bits(jump, 6, 1) << 6) | Bits(jump, 3, 3) | (Bits(jump, 2, 1) << 4);

    /// <summary>In parcels. The instruction holds the bits of its offset as 20, 10:1, 11, 19:12.</summary>
    private static int JumpDistance(int jump) =>
        (-Bits(jump, 31, 1) << 19) | Bits(jump, 21, 10) | (Bits(jump, 20, 1) << 10) | (Bits(jump, 12, 8) << 11);

    private static int Bits(int word, int lowest, int count) => (word >> lowest) & ((1 << count) - 1);
}
