using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Xv6.Runner.Qemu;

internal readonly record struct CpuState(uint Instruction, bool TakesInterrupts, bool Halted, bool Paging);

/// <summary>How far a machine has got. The clock has a resolution of one second.</summary>
internal readonly record struct Progress(TimeSpan Clock, long Instructions, long DiskOperations);

/// <summary>Looks at a machine's hardware from outside, which works whatever its kernel is doing.</summary>
internal sealed partial class Hardware(QmpClient qmp, bool countsInstructions)
{
    /// <summary>Does what a full BIOS would have done, and starts the CPUs.</summary>
    public async Task PowerOnAsync(CancellationToken cancellation)
    {
        string[] steps =
        [
            "o /b 0x3c2 0x67", // the video card's registers answer at their colour addresses
            "o /b 0x64 0x60",
            "o /b 0x60 0x45", // the keyboard interrupts, and sends scan codes of set 1
            "o /w 0xcf8 0x80000070",
            "o /b 0xcfe 0x4a", // plain RAM lies behind the screen, which is far faster
        ];
        foreach (var step in steps)
        {
            await qmp.MonitorAsync(step, cancellation);
        }

        await qmp.ExecuteAsync("cont", null, cancellation);
    }

    /// <summary>False once the guest has reset the machine, which then stays stopped.</summary>
    public async Task<bool> IsRunningAsync(CancellationToken cancellation) =>
        (bool)(await qmp.ExecuteAsync("query-status", null, cancellation))["running"]!;

    public async Task<IReadOnlyList<CpuState>> ReadCpusAsync(CancellationToken cancellation) =>
        [
            .. Registers()
                .Matches(await qmp.MonitorAsync("info registers -a", cancellation))
                .Select(match => new CpuState(
                    Instruction: Hex(match.Groups["eip"].ValueSpan),
                    TakesInterrupts: (Hex(match.Groups["flags"].ValueSpan) & 0x200) != 0,
                    Halted: match.Groups["halted"].Value == "1",
                    Paging: Hex(match.Groups["cr0"].ValueSpan) >= 0x80000000)),
        ];

    /// <summary>The bytes within reach of an address, as a CPU sees them, or none if some are not mapped.</summary>
    public async Task<byte[]> ReadAroundAsync(int cpu, uint address, int reach, CancellationToken cancellation)
    {
        var dump = await qmp.MonitorAsync($"x /{2 * reach}bx 0x{address - (uint)reach:x}", cancellation, cpu);
        byte[] bytes = [.. Number().Matches(dump).Select(number => (byte)Hex(number.ValueSpan[2..]))];
        return bytes.Length == 2 * reach ? bytes : [];
    }

    public async Task<long> CountInstructionsAsync(CancellationToken cancellation) =>
        countsInstructions ? (long)(await qmp.ExecuteAsync("query-replay", null, cancellation))["icount"]! : 0;

    public async Task<Progress> ReadProgressAsync(CancellationToken cancellation)
    {
        var date = await qmp.ExecuteAsync(
            "qom-get",
            new() { ["path"] = "/machine", ["property"] = "rtc-time" },
            cancellation);
        var days = (((long)date["tm_year"]! * 12) + (long)date["tm_mon"]!) * 31 + (long)date["tm_mday"]!;
        var clock = TimeSpan.FromSeconds(
            (days * 86400) + ((long)date["tm_hour"]! * 3600) + ((long)date["tm_min"]! * 60) + (long)date["tm_sec"]!);
        var disks = await qmp.ExecuteAsync("query-blockstats", null, cancellation);
        var operations = disks
            .AsArray()
            .Sum(disk => (long)disk!["stats"]!["rd_operations"]! + (long)disk["stats"]!["wr_operations"]!);
        return new Progress(clock, await CountInstructionsAsync(cancellation), operations);
    }

    public async Task<bool> KeyboardIsDrainedAsync(CancellationToken cancellation) =>
        (await ReadPortAsync(0x64, cancellation) & 1) == 0;

    /// <summary>Presses the keys in order, and releases them in reverse.</summary>
    public Task PressTogetherAsync(IReadOnlyList<string> codes, CancellationToken cancellation)
    {
        static JsonNode Event(string code, bool down) =>
            new JsonObject
            {
                ["type"] = "key",
                ["data"] = new JsonObject
                {
                    ["down"] = down,
                    ["key"] = new JsonObject { ["type"] = "qcode", ["data"] = code },
                },
            };

        var events = new JsonArray([
            .. codes.Select(code => Event(code, true)),
            .. codes.Reverse().Select(code => Event(code, false)),
        ]);
        return qmp.ExecuteAsync("input-send-event", new() { ["events"] = events }, cancellation);
    }

    public async Task<Screen> ReadScreenAsync(CancellationToken cancellation)
    {
        // Two cells to a word. Each cell is a character and then its colour.
        var dump = await qmp.MonitorAsync($"xp /{Screen.Width * Screen.Height / 2}wx 0xb8000", cancellation);
        var words = Number().Matches(dump).Select(word => Hex(word.ValueSpan[2..]));
        return new Screen(
            [.. words.SelectMany(word => new[] { (byte)word, (byte)(word >> 16) })],
            await ReadCursorAsync(cancellation));
    }

    // The video card shows one register at a time, so the kernel's choice of register is put back.
    private async Task<int> ReadCursorAsync(CancellationToken cancellation)
    {
        const int Choice = 0x3d4, Value = 0x3d5, CursorHigh = 14, CursorLow = 15;
        var chosen = await ReadPortAsync(Choice, cancellation);
        var cursor = (await ReadRegisterAsync(CursorHigh) << 8) | await ReadRegisterAsync(CursorLow);
        await qmp.MonitorAsync($"o /b {Choice} {chosen}", cancellation);
        return cursor;

        async Task<int> ReadRegisterAsync(int register)
        {
            await qmp.MonitorAsync($"o /b {Choice} {register}", cancellation);
            return await ReadPortAsync(Value, cancellation);
        }
    }

    private async Task<int> ReadPortAsync(int port, CancellationToken cancellation) =>
        (int)Hex((await qmp.MonitorAsync($"i /b {port}", cancellation)).AsSpan().TrimEnd()[^2..]);

    private static uint Hex(ReadOnlySpan<char> digits) =>
        uint.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"EIP=(?<eip>\w+) EFL=(?<flags>\w+).*?HLT=(?<halted>\d).*?CR0=(?<cr0>\w+)",
        RegexOptions.Singleline)]
    private static partial Regex Registers();

    [GeneratedRegex("0x[0-9a-f]+")]
    private static partial Regex Number();
}
