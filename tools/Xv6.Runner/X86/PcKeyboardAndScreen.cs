using System.Text.Json.Nodes;
using Xv6.Runner.Qemu;

namespace Xv6.Runner.X86;

/// <summary>The PS/2 keyboard and the VGA text screen.</summary>
internal sealed class PcKeyboardAndScreen : IKeyboardAndScreen
{
    private const int KeyboardStatusPort = 0x64;
    private const int VideoIndexPort = 0x3d4;
    private const int VideoDataPort = 0x3d5;
    private const int CursorHighRegister = 14;
    private const int CursorLowRegister = 15;

    /// <summary>A key is up to four bytes, and the keyboard holds sixteen.</summary>
    public int KeysBuffered => 3;

    public Task PressAsync(QmpClient qmp, IEnumerable<Key> keys, CancellationToken cancellation)
    {
        var events = new JsonArray(
        [
            .. keys.SelectMany(key => key.Codes.Select(code => KeyEvent(code, isDown: true))
                .Concat(key.Codes.Reverse().Select(code => KeyEvent(code, isDown: false)))),
        ]);
        return qmp.ExecuteAsync("input-send-event", new() { ["events"] = events }, cancellation);
    }

    public async Task<bool> IsKeyboardEmptyAsync(QmpClient qmp, CancellationToken cancellation) =>
        (await ReadPortAsync(qmp, KeyboardStatusPort, cancellation) & 1) == 0;

    public async Task<Screen> ReadScreenAsync(QmpClient qmp, CancellationToken cancellation)
    {
        // Two cells to a word. Each cell is a character and then its colour.
        var words = await qmp.ReadNumbersAsync($"xp /{Screen.Width * Screen.Height / 2}wx 0xb8000", cancellation);
        return new Screen(
            [.. words.SelectMany(word => new[] { (byte)word, (byte)(word >> 16) })],
            await ReadCursorAsync(qmp, cancellation));
    }

    private static JsonObject KeyEvent(string code, bool isDown) => new()
    {
        ["type"] = "key",
        ["data"] = new JsonObject
        {
            ["down"] = isDown,
            ["key"] = new JsonObject { ["type"] = "qcode", ["data"] = code },
        },
    };

    // The video card shows one register at a time, so the kernel's choice of register is put back.
    private static async Task<int> ReadCursorAsync(QmpClient qmp, CancellationToken cancellation)
    {
        var chosen = await ReadPortAsync(qmp, VideoIndexPort, cancellation);
        var high = await ReadRegisterAsync(CursorHighRegister);
        var low = await ReadRegisterAsync(CursorLowRegister);
        await qmp.MonitorAsync($"o /b {VideoIndexPort} {chosen}", cancellation);
        return (high << 8) | low;

        async Task<int> ReadRegisterAsync(int register)
        {
            await qmp.MonitorAsync($"o /b {VideoIndexPort} {register}", cancellation);
            return await ReadPortAsync(qmp, VideoDataPort, cancellation);
        }
    }

    private static async Task<int> ReadPortAsync(QmpClient qmp, int port, CancellationToken cancellation) =>
        (int)(await qmp.ReadNumbersAsync($"i /b {port}", cancellation))[^1];
}
