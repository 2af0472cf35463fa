namespace CoSim.Components.Vehicles.Rail;

/// <summary>A railway or tram line. Positions are in m and rise from the first stop to the last, which are its ends.</summary>
/// <param name="Stops">At least two, in order.</param>
/// <param name="SpeedLimits">In m/s; where stretches overlap, the lowest holds.</param>
/// <param name="Gradients">Rise per length, positive uphill towards the last stop.</param>
/// <param name="Curves">Radii in m.</param>
/// <param name="Tunnels">The factor by which each multiplies the air resistance.</param>
internal sealed record RailLine(
    ValueList<RailStop> Stops,
    ValueList<Stretch> SpeedLimits,
    ValueList<Stretch> Gradients,
    ValueList<Stretch> Curves,
    ValueList<Stretch> Tunnels)
{
    public double Start => Stops[0].Position;

    public double End => Stops[^1].Position;

    public double Length => End - Start;

    public static RailLine Level(double length) => new(new([new("", 0, 0), new("", length, 0)]), new([]), new([]), new([]), new([]));

    /// <summary>The line as a train sees it from the other end: each position x becomes -x.</summary>
    public RailLine Mirrored()
    {
        static ValueList<Stretch> Mirror(ValueList<Stretch> stretches, double sign = 1) =>
            new(stretches.Reverse().Select(stretch => new Stretch(-stretch.To, -stretch.From, sign * stretch.Value)));

        return new RailLine(
            new(Stops.Reverse().Select(stop => stop with { Position = -stop.Position })),
            Mirror(SpeedLimits), Mirror(Gradients, -1), Mirror(Curves), Mirror(Tunnels));
    }
}

/// <summary>A place where every train stops, and stands for <paramref name="Dwell"/> seconds unless its run ends there.</summary>
internal readonly record struct RailStop(string Name, double Position, double Dwell);

/// <summary>A value that holds between two positions.</summary>
internal readonly record struct Stretch(double From, double To, double Value);
