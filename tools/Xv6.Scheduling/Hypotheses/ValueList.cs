namespace Xv6.Scheduling.Hypotheses;

/// <summary>A short, immutable list that equals another with the same items.</summary>
internal sealed class ValueList<T>(T[] values) : IEquatable<ValueList<T>>
    where T : struct, IEquatable<T>
{
    private readonly T[] items = values;

    public ValueList(int count, T item)
        : this([.. Enumerable.Repeat(item, count)])
    {
    }

    public T this[int index] => items[index];

    public ValueList<T> With(int index, T item) => Select((each, old) => each == index ? item : old);

    public ValueList<T> Select(Func<int, T, T> change) => new([.. items.Select((item, index) => change(index, item))]);

    public bool Equals(ValueList<T>? other) => other is not null && items.AsSpan().SequenceEqual(other.items);

    public override bool Equals(object? obj) => Equals(obj as ValueList<T>);

    public override int GetHashCode() => items.Aggregate(0, HashCode.Combine);
}
