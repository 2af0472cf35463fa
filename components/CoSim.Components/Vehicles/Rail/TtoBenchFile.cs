namespace CoSim.Components.Vehicles.Rail;

/// <summary>The track files of TTOBench (Kouzoupis, Pendharkar and Corman, 2023): JSON tables that name their units.</summary>
internal static class TtoBenchFile
{
    public static bool HasLine(Settings keys) => keys.Has("speed limits");

    public static bool HasTable(Settings keys, string name) => HasLine(keys) && keys.Raw(name, "") is MapNode;

    /// <summary>Null when the keys are not those of such a file, or are wrong.</summary>
    public static RailLine? ReadLine(Settings keys) => !HasLine(keys) ? null : keys.Attempt(keys.Location, () =>
    {
        keys.Allow("metadata", "altitude");
        Node limits = keys.Raw("speed limits", "")!;
        Node? curvatures = keys.Raw("curvatures", "");

        // Lists under these two names are CoSim's own keys, written on top of the file.
        var gradients = keys.Raw("gradients", "") as MapNode;
        var stops = keys.Raw("stops", "") as MapNode;
        return keys.Shared((limits, gradients, curvatures, stops), () => ToLine(stops, limits, gradients, curvatures));
    });

    private static RailLine ToLine(Node? stops, Node limits, Node? gradients, Node? curvatures)
    {
        double[] positions = stops?.Key("values").Items(least: 2).Rising(UnitOf(stops.Key("unit"), "m")) ?? [-1e8, 1e8];
        ValueList<Stretch> Read(Node? table, int columns, Func<Node, IReadOnlyList<Node>, double> valueOf)
        {
            IReadOnlyList<Node>[] rows = [.. table?.Key("values").Items().Select(row => row.Row(columns)) ?? []];
            double[] starts = table is null ? [] : rows.Select(row => row[0]).Rising(UnitOf(table.Key("units").Key("position"), "m"));
            return ForeignNodes.Stretches(starts, positions[^1], row => valueOf(table!.Key("units"), rows[row]));
        }

        return new RailLine(
            new(positions.Select(position => new RailStop("", position, 0))),
            Read(limits, 2, (units, row) => row[1].Number(UnitOf(units.Key("velocity"), "km/h"), RailLineReader.Speeds)),
            Read(gradients, 2, (units, row) => row[1].Number(UnitOf(units.Key("slope"), "permille"), RailLineReader.Slopes)),
            Read(curvatures, 3,
                (units, row) => 2 / (Curvature(row[1], units.Key("radius at start")) + Curvature(row[2], units.Key("radius at end")))),
            new([]));
    }

    // The sign of a radius is the side to which the track turns. A transition curve counts with its mean curvature.
    private static double Curvature(Node radius, Node unit) =>
        radius.Text().TrimStart('-').Equals("infinity", StringComparison.OrdinalIgnoreCase) ? 0
        : Math.Abs(radius.Number(UnitOf(unit, "m"))) is var size && RailLineReader.Radii.Contains(size) ? 1 / size
        : throw new InputException(radius.Location, $"the radius {radius.Text()} is too small; write \"infinity\" for straight track");

    private static Unit UnitOf(Node symbol, Unit example)
    {
        try
        {
            if (Unit.Parse(symbol.Text()) is var unit && unit.Dimension == example.Dimension)
                return unit;
        }
        catch (UnitException)
        {
            // The message below says more about what belongs here.
        }

        throw new InputException(symbol.Location, $"expected a unit such as {example}, not {symbol.Describe()}");
    }
}
