namespace CoSim.Optimization.Space;

/// <summary>One coordinate per <see cref="DesignVariable"/>. It compares by value, and is never changed.</summary>
internal readonly record struct Design(double[] Coordinates)
{
    public static Design Empty { get; } = new([]);

    public bool Equals(Design other) => Coordinates.AsSpan().SequenceEqual(other.Coordinates);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        foreach (double coordinate in Coordinates)
            hash.Add(coordinate);
        return hash.ToHashCode();
    }
}
