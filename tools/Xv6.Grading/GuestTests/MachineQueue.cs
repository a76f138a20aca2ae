namespace Xv6.Grading.GuestTests;

/// <summary>Lets only so many machines run at once, in an order that keeps the number of QEMUs small.</summary>
/// <remarks>
/// Work whose kind of machine is already running is passed over, since it can have that machine afterwards for much
/// less than a new one costs. It is let in only when a core would otherwise be idle.
/// </remarks>
/// <param name="places">One more than the cores.</param>
internal sealed class MachineQueue(int places)
{
    private readonly Lock guard = new();
    private readonly List<Ticket> waiting = [];
    private readonly List<Ticket> running = [];

    /// <summary>Waits for a place. Disposing of the result gives it back.</summary>
    /// <param name="kind">Equal for work that one machine can do in turn.</param>
    /// <param name="cancellation">Stops the wait.</param>
    public async Task<IDisposable> EnterAsync(object kind, CancellationToken cancellation)
    {
        var ticket = new Ticket(this, kind);
        lock (guard)
        {
            waiting.Add(ticket);
            Admit();
        }

        try
        {
            await ticket.Admitted.Task.WaitAsync(cancellation);
            return ticket;
        }
        catch (OperationCanceledException)
        {
            ticket.Dispose();
            throw;
        }
    }

    private void Leave(Ticket ticket)
    {
        lock (guard)
        {
            waiting.Remove(ticket);
            running.Remove(ticket);
            Admit();
        }
    }

    private void Admit()
    {
        while (running.Count < places && Next() is { } next)
        {
            waiting.Remove(next);
            running.Add(next);
            next.Admitted.SetResult();
        }
    }

    private Ticket? Next() => waiting.Find(ticket => !running.Exists(other => other.Kind.Equals(ticket.Kind)))
        ?? (running.Count < places - 1 ? waiting.FirstOrDefault() : null);

    private sealed class Ticket(MachineQueue queue, object kind) : IDisposable
    {
        public object Kind => kind;

        public TaskCompletionSource Admitted { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Dispose() => queue.Leave(this);
    }
}
