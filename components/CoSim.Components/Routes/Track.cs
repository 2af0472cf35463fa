namespace CoSim.Components.Routes;

/// <summary>The shape of a route on the map: metres east and north of its start, over the position along it.</summary>
internal sealed record Track(Curve East, Curve North)
{
    private const double LoopGap = 500;

    // Long enough to pass over the jitter of a GPS receiver, and short enough to see a street corner.
    private const double Chord = 20;

    public double Length => East.X[^1];

    public bool EndsWhereItBegan => double.Hypot(East.Y[^1] - East.Y[0], North.Y[^1] - North.Y[0]) < Math.Min(LoopGap, Length / 4);

    /// <summary>A track through points at the given positions; a point that adds no distance is left out.</summary>
    /// <exception cref="InputException">The track has no length, or is too long.</exception>
    public static Track Through(IReadOnlyList<(double East, double North)> points, double[] positions, SourceLocation source)
    {
        if (positions.Length < 2 || !(positions[^1] >= SpeedProfile.ShortestLeg))
            throw new InputException(source, "the route has no length; it needs two points or more, at least 10 m apart");
        if (positions[^1] > Route.LongestMetres)
            throw new InputException(source, "the route is longer than the limit of 2,000 km; is a point misplaced, such as at 0, 0?");
        int[] kept = [.. Enumerable.Range(0, positions.Length).Where(index => index == 0 || positions[index] > positions[index - 1])];
        double[] along = [.. kept.Select(index => positions[index])];
        return new Track(
            new Curve(along, [.. kept.Select(index => points[index].East)]),
            new Curve(along, [.. kept.Select(index => points[index].North)]));
    }

    /// <summary>The position of each of some points, from the distance that each adds to the one before.</summary>
    public static double[] Positions(int count, Func<int, double> distanceTo)
    {
        double[] positions = new double[count];
        for (int index = 1; index < count; index++)
            positions[index] = positions[index - 1] + distanceTo(index);
        return positions;
    }

    /// <summary>One over the radius of the bend at a position, from the angle between the chords before and after it.</summary>
    public double CurvatureAt(double position)
    {
        if (position < Chord || position > Length - Chord)
            return 0;
        double east = East.At(position), north = North.At(position);
        double before = Math.Atan2(north - North.At(position - Chord), east - East.At(position - Chord));
        double after = Math.Atan2(North.At(position + Chord) - north, East.At(position + Chord) - east);
        return Math.Abs(Math.IEEERemainder(after - before, 2 * Math.PI)) / Chord;
    }
}
