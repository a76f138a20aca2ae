using Xv6.Runner.Devices;

namespace Xv6.Runner.Qemu;

/// <summary>A board's keyboard and text screen.</summary>
internal interface IKeyboardAndScreen
{
    /// <summary>Cuts events into batches, each of which the keyboard can hold until the guest reads it.</summary>
    IEnumerable<IReadOnlyList<KeyEvent>> Divide(IEnumerable<KeyEvent> events);

    Task SendAsync(QmpClient qmp, IEnumerable<KeyEvent> batch, CancellationToken cancellation);

    /// <summary>Whether the guest has read every key that was pressed.</summary>
    Task<bool> IsKeyboardEmptyAsync(QmpClient qmp, CancellationToken cancellation);

    Task<Screen> ReadScreenAsync(QmpClient qmp, CancellationToken cancellation);
}
