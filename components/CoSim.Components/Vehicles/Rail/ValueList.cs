using System.Collections;

namespace CoSim.Components.Vehicles.Rail;

/// <summary>An immutable list that compares by its items, so that a record which holds it can be the key of a shared result.</summary>
internal sealed class ValueList<T>(IEnumerable<T> items) : IReadOnlyList<T>
    where T : IEquatable<T>
{
    private readonly T[] _items = [.. items];

    public int Count => _items.Length;

    public T this[int index] => _items[index];

    public override bool Equals(object? obj) =>
        ReferenceEquals(this, obj) || (obj is ValueList<T> other && _items.AsSpan().SequenceEqual(other._items));

    public override int GetHashCode() => Count == 0 ? 0 : HashCode.Combine(Count, _items[0], _items[Count / 2], _items[^1]);

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)_items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
