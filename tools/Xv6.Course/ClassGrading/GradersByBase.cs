using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Grading.Judging;

namespace Xv6.Course.ClassGrading;

/// <summary>A grader for each base. One for an earlier handout is made when the first upload needs it.</summary>
/// <param name="bases">The trees that the class may have started from.</param>
/// <param name="present">The grader for the present base.</param>
/// <param name="create">Makes the grader for an earlier handout.</param>
internal sealed class GradersByBase(
    KnownBases bases, ITreeGrader present, Func<FileTree, CancellationToken, Task<ITreeGrader>> create) : IDisposable
{
    private readonly Dictionary<FileTree, ITreeGrader> earlier = [];
    private readonly SemaphoreSlim creating = new(1);

    public KnownBases Bases => bases;

    /// <summary>Its title and points are those of every other.</summary>
    public ITreeGrader Present => present;

    /// <param name="original">One of <see cref="Bases"/>.</param>
    /// <param name="cancellation">Stops the work.</param>
    public async Task<ITreeGrader> GetAsync(FileTree original, CancellationToken cancellation)
    {
        if (original == bases.Present)
        {
            return present;
        }

        await creating.WaitAsync(cancellation);
        try
        {
            // A failure is not remembered, so that a fault of the host's can be tried again.
            if (!earlier.TryGetValue(original, out var grader))
            {
                grader = await create(original, cancellation);
                earlier.Add(original, grader);
            }

            return grader;
        }
        finally
        {
            creating.Release();
        }
    }

    public void Dispose() => creating.Dispose();
}
