namespace Xv6.Runner.Qemu;

/// <summary>A board's keyboard and text screen.</summary>
internal interface IKeyboardAndScreen
{
    /// <summary>How many keys may be pressed before the guest must have read them.</summary>
    int KeysBuffered { get; }

    /// <summary>Presses and releases each key or chord in turn.</summary>
    Task PressAsync(QmpClient qmp, IEnumerable<Key> keys, CancellationToken cancellation);

    /// <summary>Whether the guest has read every key that was pressed.</summary>
    Task<bool> IsKeyboardEmptyAsync(QmpClient qmp, CancellationToken cancellation);

    Task<Screen> ReadScreenAsync(QmpClient qmp, CancellationToken cancellation);
}
