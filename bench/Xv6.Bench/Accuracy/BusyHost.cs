namespace Xv6.Bench.Accuracy;

/// <summary>Keeps every core busy until it is disposed of.</summary>
internal sealed class BusyHost : IDisposable
{
    private volatile bool stopped;

    public BusyHost()
    {
        for (var core = 0; core < Environment.ProcessorCount; core++)
        {
            new Thread(Spin) { IsBackground = true }.Start();
        }
    }

    public void Dispose() => stopped = true;

    private void Spin()
    {
        while (!stopped)
        {
            Thread.SpinWait(1000);
        }
    }
}
