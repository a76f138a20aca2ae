using System.Text.Json.Nodes;
using Xv6.Runner.Devices;
using Xv6.Runner.Qemu;

namespace Xv6.Runner.X86;

/// <summary>The PS/2 keyboard and the VGA text screen.</summary>
internal sealed class PcKeyboardAndScreen : IKeyboardAndScreen
{
    public const int ScreenAddress = 0xb8000;

    private const int KeyboardStatusPort = 0x64;
    private const int VideoIndexPort = 0x3d4;
    private const int VideoDataPort = 0x3d5;
    private const int CursorHighRegister = 14;
    private const int CursorLowRegister = 15;

    // It holds sixteen, and the last byte of a batch may still be in the controller.
    private const int BytesBuffered = 14;

    public IEnumerable<IReadOnlyList<KeyEvent>> Divide(IEnumerable<KeyEvent> events)
    {
        List<KeyEvent> batch = [];
        foreach (var next in events)
        {
            if (batch.Append(next).Sum(BytesOf) > BytesBuffered)
            {
                yield return batch;
                batch = [];
            }

            batch.Add(next);
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }

    public Task SendAsync(QmpClient qmp, IEnumerable<KeyEvent> batch, CancellationToken cancellation) =>
        qmp.ExecuteAsync(
            "input-send-event", new() { ["events"] = new JsonArray([.. batch.Select(ToJson)]) }, cancellation);

    public async Task<bool> IsKeyboardEmptyAsync(QmpClient qmp, CancellationToken cancellation) =>
        (await ReadPortAsync(qmp, KeyboardStatusPort, cancellation) & 1) == 0;

    public async Task<Screen> ReadScreenAsync(QmpClient qmp, CancellationToken cancellation)
    {
        // Two cells to a word. Each cell is a character and then its colour.
        var words = await qmp.ReadNumbersAsync(
            $"xp /{Screen.Width * Screen.Height / 2}wx {ScreenAddress}", cancellation);
        return new Screen(
            [.. words.SelectMany(word => new[] { (byte)word, (byte)(word >> 16) })],
            await ReadCursorAsync(qmp, cancellation));
    }

    /// <summary>An arrow's scan code has a prefix.</summary>
    private static int BytesOf(KeyEvent key) => key.Code is "left" or "right" or "up" or "down" ? 2 : 1;

    private static JsonObject ToJson(KeyEvent key) => new()
    {
        ["type"] = "key",
        ["data"] = new JsonObject
        {
            ["down"] = key.IsDown,
            ["key"] = new JsonObject { ["type"] = "qcode", ["data"] = key.Code },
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
