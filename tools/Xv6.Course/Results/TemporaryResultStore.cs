using System.Text.Json;
using Xv6.Course.Files;
using Xv6.Grading.Results;

namespace Xv6.Course.Results;

/// <summary>
/// A class's results, kept on disk so that memory does not grow with their evidence. Safe for threads.
/// </summary>
internal sealed class TemporaryResultStore : IDisposable
{
    private readonly FileStream file = SpoolFile.Create();
    private readonly SortedDictionary<string, (long Offset, int Length)> places = new(StringComparer.Ordinal);

    /// <summary>False if there is a result with this id already.</summary>
    public bool TryAdd(SubmissionResult result)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(result, ResultsJson.Options);
        lock (places)
        {
            var offset = file.Length;
            RandomAccess.Write(file.SafeFileHandle, json, offset);
            return places.TryAdd(result.Id, (offset, json.Length));
        }
    }

    /// <summary>Reads them back one at a time, in order of id, once all have been added.</summary>
    public IEnumerable<SubmissionResult> Read() => places.Values.Select(place =>
    {
        var json = new byte[place.Length];
        file.Position = place.Offset;
        file.ReadExactly(json);
        return JsonSerializer.Deserialize<SubmissionResult>(json, ResultsJson.Options)!;
    });

    public void Dispose() => file.Dispose();
}
