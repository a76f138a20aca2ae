using System.Collections.Concurrent;

namespace Xv6.Toolchain.Steps;

/// <summary>Delivers the products of steps, and runs only those that are not cached.</summary>
/// <remarks>
/// Variants are built at the same time and share most steps. A caller therefore claims all the steps that it lacks, as
/// one batch. If another caller has claimed any of them, it waits for that batch and then looks again.
/// </remarks>
/// <param name="executor">Where steps run.</param>
/// <param name="store">Products of trusted sources, from earlier runs.</param>
/// <param name="isTrusted">If not, what is made here never enters the store, and is forgotten with this runner.</param>
internal sealed class StepRunner(BatchExecutor executor, ProductStore store, bool isTrusted)
{
    /// <summary>The batch that is making each product, by scope and key, for others that need it to wait on.</summary>
    private static readonly Dictionary<(object Scope, string Key), Task> InProgress = [];

    private readonly ConcurrentDictionary<string, Product> made = [];

    public bool IsSandboxed => executor.IsSandboxed;

    private object Scope => isTrusted ? store.PathOf("") : this;

    /// <summary>The product of each step, in order. No two of their inputs may differ and share a path.</summary>
    public async Task<IReadOnlyList<Product>> RunAsync(IReadOnlyList<Step> goals, CancellationToken cancellation)
    {
        var finished = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        List<Step> batch;
        while (Claim(goals, finished.Task, out batch) is { } other)
        {
            await other.WaitAsync(cancellation);
        }

        try
        {
            var fresh = batch.Count == 0 ? [] : await RunBatchAsync(batch, cancellation);
            return [.. goals.Select(goal => fresh.GetValueOrDefault(goal.Key) ?? made[goal.Key])];
        }
        finally
        {
            lock (InProgress)
            {
                batch.ForEach(step => InProgress.Remove((Scope, step.Key)));
            }

            finished.SetResult();
        }
    }

    /// <summary>
    /// Claims all missing steps. If another caller has claimed one, claims nothing and returns the task to wait for.
    /// </summary>
    private Task? Claim(IReadOnlyList<Step> goals, Task claimant, out List<Step> batch)
    {
        lock (InProgress)
        {
            batch = [.. goals.SelectMany(Missing).DistinctBy(step => step.Key)];
            var other = batch.Select(step => InProgress.GetValueOrDefault((Scope, step.Key)))
                .FirstOrDefault(task => task is not null);
            if (other is null)
            {
                batch.ForEach(step => InProgress.Add((Scope, step.Key), claimant));
            }

            return other;
        }
    }

    private IEnumerable<Step> Missing(Step step)
    {
        if (!made.ContainsKey(step.Key) && (store.Find(step.Key) ?? store.Find(step.ExactKey)) is { } stored)
        {
            made[step.Key] = stored;
        }

        return made.ContainsKey(step.Key) ? [] : step.Inputs.OfType<Step>().SelectMany(Missing).Append(step);
    }

    private async Task<Dictionary<string, Product>> RunBatchAsync(List<Step> batch, CancellationToken cancellation)
    {
        var keys = batch.Select(step => step.Key).ToHashSet();
        var files = batch.SelectMany(step => step.Inputs)
            .Where(input => input is SourceFile || !keys.Contains(input.Key))
            .DistinctBy(input => input.Path)
            .Select(input => input as SourceFile ?? new(input.Path, made[input.Key].Content!));
        Dictionary<string, Product> fresh = [];
        foreach (var (step, own) in batch.Zip(await executor.RunAsync(batch, files, cancellation)))
        {
            var before = step.Inputs.OfType<Step>()
                .Select(input => fresh.GetValueOrDefault(input.Key) ?? made[input.Key]);
            var product = fresh[step.Key] = own with { Log = Product.JoinLogs(before.Append(own)) };

            // Another source with the same key may give its warnings other line numbers.
            if (product.Succeeded && made.TryAdd(step.Key, product) && isTrusted)
            {
                store.Add(product.Log == "" ? step.Key : step.ExactKey, product);
            }
        }

        return fresh;
    }
}
