using Xv6.Runner.RiscV;

namespace Xv6.Runner.Tests.RiscV;

/// <summary>The code is the GNU assembler's, in parcels, and the CPU is at the one with the given index.</summary>
public sealed class WaitingCodeTests
{
    [Theory]
    [InlineData("a001", 0, true)] // j .
    [InlineData("0013 0000 f06f ffdf", 2, true)] // nop; j .-4
    [InlineData("0001 0001 0073 1050 bfe5", 4, true)] // nop; nop; wfi; j .-8
    [InlineData("0001 0505 0073 1050 bfe5", 4, false)] // the same, with an addition
    [InlineData("a031", 0, false)] // j .+12
    [InlineData("00ef 0000", 0, false)] // a call of itself
    public void Only_a_loop_that_does_nothing_is_empty(string code, int at, bool expected) =>
        Assert.Equal(expected, WaitingCode.IsEmptyLoop(Centred(code, at)));

    [Theory]
    [InlineData(2, true)]
    [InlineData(0, false)]
    public void A_halted_CPU_is_just_past_wfi(int at, bool expected) =>
        Assert.Equal(expected, WaitingCode.IsAfterHalt(Centred("0073 1050 bff5", at)));

    private static ushort[] Centred(string code, int at)
    {
        var window = new ushort[2 * WaitingCode.Reach];
        code.Split(' ').Select(parcel => Convert.ToUInt16(parcel, 16)).ToArray().CopyTo(window, WaitingCode.Reach - at);
        return window;
    }
}
