using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Files;

namespace CoSim.Components.Routes;

/// <summary>Reads a route that is written out in YAML, for a line that has no recording.</summary>
internal static class RouteDescription
{
    private static readonly string[] s_keys =
        ["format", "source", "name", "description", "path", "length", "duration", "stops", "speed_limit", "altitude"];

    /// <summary>Tells a route from other YAML files, such as scenarios and railway lines.</summary>
    public static bool IsOne(string path) => YamlReader.ReadFile(path) is MapNode keys && (keys["path"] ?? keys["length"]) is not null
        && keys.Entries.Keys.All(s_keys.Contains);

    /// <exception cref="InputException">It lists every mistake in the file.</exception>
    public static Route Read(string path)
    {
        var files = new InputFiles();
        var problems = new ProblemList();
        var keys = new Settings(SettingsFile.LoadPart(new ScalarNode(path), files), ExpressionScope.Plain(files, problems), "");
        keys.Allow("description");
        Track? track = keys.OptionalGroup("path", "The corners of the way.") is { } corners ? ReadPath(corners) : null;
        double length = keys.Has("path") ? track?.Length ?? Route.LongestMetres
            : keys.Number("length", "km", "Give it, or a 'path'.", new Bounds(SpeedProfile.ShortestLeg, Route.LongestMetres));
        (string, Unit) along = ("distance", "km");
        Curve limits = keys.Curve("speed_limit", along, ("speed", "km/h"), "Each holds until the next.", new Bounds(1, 100), "50 km/h");
        Curve altitude = keys.Curve("altitude", along, ("altitude", "m"), "The height of the road.", new Bounds(-1000, 9000), "0 m");
        string name = keys.Text("name", "The line's name.", Path.GetFileNameWithoutExtension(path));
        var route = new Route(name, length, ReadStops(keys, length))
        {
            Track = track,
            Altitude = keys.Has("altitude") ? altitude : null,
            Limits = keys.Has("speed_limit") ? [.. limits.X.Zip(limits.Y, (from, speed) => new SpeedLimit(from, speed))] : [],
            Duration = keys.OptionalNumber("duration", "min", "The timetabled time, stops included.", Bounds.Positive),
        };
        keys.Finish();
        problems.ThrowIfErrors();
        return route;
    }

    private static Track? ReadPath(Settings corners)
    {
        double[] east = corners.Numbers("east", "m", "How far east each corner lies.");
        double[] north = corners.Numbers("north", "m", "How far north.");
        if (!corners.HasErrors && east.Length != north.Length)
            corners.Error("north", "needs as many values as east");
        if (corners.HasErrors)
            return null;
        double[] positions =
            Track.Positions(east.Length, index => double.Hypot(east[index] - east[index - 1], north[index] - north[index - 1]));
        return corners.Attempt(corners.Location, () => Track.Through([.. east.Zip(north)], positions, corners.Location));
    }

    // Either a list of positions, or names with their positions.
    private static RouteStop[] ReadStops(Settings keys, double length)
    {
        const string Description = "Where the stops are.";
        var within = new Bounds(0, keys.HasErrors ? null : length + 1);
        IEnumerable<RouteStop> stops = keys.Raw("stops", Description) is MapNode && keys.Group("stops", Description) is var named
            ? named.Keys.Select(name => new RouteStop(name, named.Number(name, "km", Description, within)))
            : keys.Numbers("stops", "km", Description, within, isRequired: false)
                .Select((position, index) => new RouteStop(FormattableString.Invariant($"Stop {index + 1}"), position));
        return [.. stops.OrderBy(stop => stop.Position)];
    }
}
