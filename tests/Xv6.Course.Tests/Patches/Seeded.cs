using CsCheck;

namespace Xv6.Course.Tests.Patches;

/// <summary>Samples that are the same on every run. CsCheck's own runner seeds only its first.</summary>
internal static class Seeded
{
    public static IEnumerable<T> Samples<T>(Gen<T> generator, int count)
    {
        var random = new PCG(1, 2013);
        return Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _));
    }

    /// <summary>The bytes with a few runs of them replaced, dropped or added to.</summary>
    public static Gen<byte[]> Damage(byte[] whole)
    {
        var insert = Gen.OneOf(
            Gen.Byte.Array[0, 4],
            Gen.OneOf<byte[]>([.. "../"u8], [.. "\n"u8], [.. "/"u8], [.. "99999999"u8], [255, 255, 255, 127]));
        return Gen.Select(Gen.Int[0, whole.Length - 1], insert, Gen.Int[-8, 3]).Array[1, 4].Select(
            edits => edits.Aggregate(whole, (bytes, edit) =>
            {
                // Mostly in place, since an archive with a byte more or less fails at once.
                var start = Math.Min(edit.Item1, bytes.Length);
                var end = Math.Min(start + (edit.Item3 < 0 ? edit.Item2.Length : edit.Item3), bytes.Length);
                return [.. bytes[..start], .. edit.Item2, .. bytes[end..]];
            }));
    }
}
