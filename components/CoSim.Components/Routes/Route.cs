namespace CoSim.Components.Routes;

/// <summary>A way from terminal to terminal. Positions are in m from its start, and lists are in their order. It is immutable.</summary>
internal sealed record Route(string Name, double Length, IReadOnlyList<RouteStop> Stops)
{
    public const double LongestMetres = 2_000_000;

    /// <summary>Altitude over position, free of noise; null when the file has none.</summary>
    public Curve? Altitude { get; init; }

    /// <summary>The climb before smoothing, for a route that was recorded.</summary>
    public double? RawClimb { get; init; }

    public Track? Track { get; init; }

    public IReadOnlyList<SpeedLimit> Limits { get; init; } = [];

    /// <summary>The timetabled or recorded time in s, stops included.</summary>
    public double? Duration { get; init; }

    /// <summary>True when limits and stops describe the traffic too, so that none is to be made up.</summary>
    public bool IncludesTraffic { get; init; }

    public IReadOnlyList<InputProblem> Warnings { get; init; } = [];

    public double Climb => Altitude is null ? 0 : Elevation.Climb(Altitude.Y);

    /// <summary>The sine of the slope, as its mean between two positions.</summary>
    public double Slope(double from, double to) =>
        Altitude is null || to <= from ? 0 : Math.Clamp((Altitude.At(to) - Altitude.At(from)) / (to - from), -0.5, 0.5);

    /// <summary>This route, and then the same way back.</summary>
    public Route OutAndBack()
    {
        RouteStop[] outward = [.. Stops.Where(stop => stop.Position < Length - SpeedProfile.ShortestLeg)];
        RouteStop turn = (outward.Length < Stops.Count ? Stops[^1] : new RouteStop("Turning point", 0)) with { Position = Length };
        IEnumerable<SpeedLimit> limitsBack = Limits.Select(
            (limit, index) => limit with { From = (2 * Length) - (index + 1 < Limits.Count ? Limits[index + 1].From : Length) });
        return this with
        {
            Name = $"{Name}, out and back",
            Length = 2 * Length,
            Stops =
                [.. outward, turn, .. Enumerable.Reverse(outward).Select(stop => stop with { Position = (2 * Length) - stop.Position })],
            Altitude = Altitude is null ? null : Mirror(Altitude, Length),
            RawClimb = null,
            Track = Track is null ? null : new Track(Mirror(Track.East, Length), Mirror(Track.North, Length)),
            Limits = [.. Limits, .. limitsBack.Reverse()],
            Duration = 2 * Duration,
        };
    }

    private static Curve Mirror(Curve curve, double length)
    {
        double[] outward = [.. curve.X.Where(position => position < length - 1e-3), length];
        double[] back = [.. Enumerable.Reverse(outward).Skip(1)];
        return new Curve(
            [.. outward, .. back.Select(position => (2 * length) - position)],
            [.. outward.Concat(back).Select(position => curve.At(position))]);
    }
}

/// <summary>A place to halt. <c>Dwell</c> is in s, where the file gives one.</summary>
internal sealed record RouteStop(string Name, double Position, double? Dwell = null);

/// <summary>A speed in m/s that holds from a position until the next limit.</summary>
internal readonly record struct SpeedLimit(double From, double Speed);
