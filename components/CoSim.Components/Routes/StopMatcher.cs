namespace CoSim.Components.Routes;

/// <summary>
/// Finds where stops lie along a track. A line may pass one place twice, so of each stop's passes it picks those that together lie
/// nearest and keep the stops in their order, by the Viterbi algorithm. Stops that are listed in no order still find their nearest pass.
/// </summary>
internal static class StopMatcher
{
    public const int MostStops = 2000;

    private const double FarthestOffset = 200;
    private const double PassSlack = 40;
    private const double OutOfOrderPenalty = 100;
    private const int MostPasses = 32;

    /// <summary>The stops in the order of their positions. Those far from the track are left out, with a warning.</summary>
    public static List<RouteStop> Place(
        Track track, IReadOnlyList<(string Name, (double East, double North) Place)> stops,
        SourceLocation source, List<InputProblem> warnings)
    {
        if (stops.Count > MostStops)
            throw new InputException(source, "the route has more than the limit of 2,000 stops");
        List<string> far = [];
        Pass[] chains = [];
        foreach ((string name, (double east, double north)) in stops)
        {
            Pass[] passes = PassesNear(track, name, east, north), before = chains;
            if (passes.Length == 0)
                far.Add(name);
            else
                chains = before.Length == 0 ? passes : [.. passes.Select(pass => Extend(before, pass))];
        }

        if (far.Count > 0)
            warnings.Add(new InputProblem(source, $"left out, as more than 200 m from the route: {string.Join(", ", far.Take(10))}"));
        List<RouteStop> placed = [];
        for (Pass? pass = chains.MinBy(chain => chain.Cost); pass is not null; pass = pass.Previous)
            placed.Insert(0, pass.Stop);
        return [.. placed.OrderBy(stop => stop.Position)];
    }

    private static Pass Extend(Pass[] chains, Pass pass) => chains
        .Select(chain => new Pass(
            pass.Stop, chain.Cost + pass.Cost + (pass.Stop.Position < chain.Stop.Position ? OutOfOrderPenalty : 0), chain))
        .MinBy(chain => chain.Cost)!;

    // The nearest point of each stretch of the track that comes about as near as the nearest does.
    private static Pass[] PassesNear(Track track, string name, double east, double north)
    {
        int count = track.East.X.Count - 1;
        double least = FarthestOffset;
        for (int piece = 1; piece <= count; piece++)
            least = Math.Min(least, Nearest(track, piece, east, north).Offset);

        List<Pass> passes = [];
        double lastNear = double.NegativeInfinity, reach = Math.Min(least + PassSlack, FarthestOffset);
        for (int piece = 1; piece <= count; piece++)
        {
            (double position, double offset) = Nearest(track, piece, east, north);
            if (offset > reach)
                continue;
            if (position - lastNear > 2 * PassSlack)
                passes.Add(new Pass(new RouteStop(name, position), offset, null));
            else if (offset < passes[^1].Cost)
                passes[^1] = new Pass(new RouteStop(name, position), offset, null);
            lastNear = position;
        }

        return [.. passes.OrderBy(pass => pass.Cost).Take(MostPasses)];
    }

    private static (double Position, double Offset) Nearest(Track track, int piece, double east, double north)
    {
        Curve.Piece x = track.East[piece], y = track.North[piece];
        double squared = (x.Slope * x.Slope) + (y.Slope * y.Slope);
        double along = squared > 0 ? (((east - x.Y0) * x.Slope) + ((north - y.Y0) * y.Slope)) / squared : 0;
        double position = Math.Clamp(x.Start + along, x.Start, x.End), dx = x.At(position) - east, dy = y.At(position) - north;
        return (position, Math.Sqrt((dx * dx) + (dy * dy)));
    }

    /// <summary>One choice for a stop, with the choices for the stops before it and the sum of their offsets.</summary>
    private sealed record Pass(RouteStop Stop, double Cost, Pass? Previous);
}
