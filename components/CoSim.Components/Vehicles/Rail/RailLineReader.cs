namespace CoSim.Components.Vehicles.Rail;

/// <summary>Reads a line from CoSim's own keys, from a railtoolkit or TTOBench file, or from such a file with own keys on top.</summary>
internal static class RailLineReader
{
    public const double LongestLine = 2e6;
    private static readonly Bounds s_positions = new(-1e8, 1e8);

    public static Bounds Speeds { get; } = new(0.1, 200);

    public static Bounds Slopes { get; } = new(-0.5, 0.5);

    public static Bounds Radii { get; } = new(5, null);

    public static RailLine Read(Settings line)
    {
        line.Allow("name", "description");
        RailLine? imported = RailtoolkitFile.ReadLine(line) ?? TtoBenchFile.ReadLine(line);
        double dwell =
            line.Number("dwell", "s", "How long a train stands at a stop that gives no dwell of its own.", new(0, 86_400), "30 s");
        RailStop[] stops = ReadStops(line, dwell, isRequired: !RailtoolkitFile.HasLine(line));
        if (stops.Length == 0 && imported is not null)
            stops = [.. imported.Stops.Select(stop => stop with { Dwell = dwell })];
        if (!line.HasErrors)
            Check(line, stops, imported);
        if (line.HasErrors)
            stops = [new("", 0, 0), new("", 1, 0)];

        var ends = (Start: stops[0].Position, End: stops[^1].Position);
        double? limit = line.OptionalNumber("speed_limit", "km/h", "A limit for the whole line.", Speeds);
        Stretch[] limits = ReadStretches(line, "speed_limits", "Where these overlap, the lowest holds.", ends, mayOverlap: true,
            row => row.Number("speed", "km/h", "The limit.", Speeds));
        Stretch[] gradients = TtoBenchFile.HasTable(line, "gradients") ? [] : ReadStretches(
            line, "gradients", "Gradients; the line is level elsewhere.", ends, mayOverlap: false,
            row => row.Number("gradient", "permille", "Positive is uphill towards the last stop.", Slopes));
        Stretch[] curves = ReadStretches(line, "curves", "Curves; the line is straight elsewhere.", ends, mayOverlap: false,
            row => row.Number("radius", "m", "The radius.", Radii));
        Stretch[] tunnels = ReadStretches(line, "tunnels", "Tunnels.", ends, mayOverlap: false,
            row => row.Number("drag_factor", "1", "Multiplies the air resistance.", new(1, 20), "2"));
        return new RailLine(
            new(stops),
            new([.. imported?.SpeedLimits ?? new([]), .. limits, new Stretch(ends.Start, ends.End, limit ?? double.MaxValue)]),
            gradients.Length == 0 && imported is not null ? imported.Gradients : new(gradients),
            curves.Length == 0 && imported is not null ? imported.Curves : new(curves),
            new(tunnels));
    }

    private static RailStop[] ReadStops(Settings line, double dwell, bool isRequired)
    {
        const string description = "The stops in order, as positions or with keys; the first and the last are the ends of the line.";
        if (TtoBenchFile.HasTable(line, "stops"))
            return [];
        if (line.Has("stops") && line.Raw("stops", description) is ListNode { Items: [ScalarNode, ..] })
            return [.. line.Numbers("stops", "km", description, s_positions).Select(position => new RailStop("", position, dwell))];
        return
        [
            .. line.Groups("stops", description, isRequired).Select(stop => new RailStop(
                stop.Text("name", "The stop's name.", ""),
                stop.Number("at", "km", "The stop's position.", s_positions),
                stop.OptionalNumber("dwell", "s", "How long a train stands here.", new(0, 86_400)) ?? dwell)),
        ];
    }

    private static void Check(Settings line, RailStop[] stops, RailLine? imported)
    {
        int early = Enumerable.Range(1, Math.Max(stops.Length - 1, 0))
            .FirstOrDefault(index => stops[index].Position < stops[index - 1].Position + 1);
        if (stops.Length < 2)
        {
            line.Error("stops", "a line needs at least two stops, which are its ends");
        }
        else if (early > 0)
        {
            line.Error("stops", $"the stop at {Shown(stops[early].Position)} must lie at least 1 m past the one at "
                + $"{Shown(stops[early - 1].Position)}; list them in order, with units such as '0.7 km'");
        }
        else if (stops[^1].Position - stops[0].Position > LongestLine)
        {
            line.Error("stops", $"the line is longer than the limit of {Shown(LongestLine)}");
        }
        else if (imported is not null && (stops[0].Position < imported.Start || stops[^1].Position > imported.End))
        {
            line.Error("stops", $"they must lie on the line, which runs from {Shown(imported.Start)} to {Shown(imported.End)}");
        }
    }

    // A stretch without an end runs up to the next one.
    private static Stretch[] ReadStretches(
        Settings line, string key, string description, (double Start, double End) ends, bool mayOverlap, Func<Settings, double> readValue)
    {
        IReadOnlyList<Settings> rows = line.Groups(key, description);
        var stretches = new Stretch[rows.Count];
        double[] starts = [.. rows.Select(row => row.Number("from", "km", "Where it begins.", s_positions)), ends.End];
        for (int index = 0; index < rows.Count; index++)
        {
            Settings row = rows[index];
            row.Allow("name");
            double? to =
                row.OptionalNumber("to", "km", "Where it ends; by default at the next in the list, or the end of the line.", s_positions);
            Stretch stretch = stretches[index] = new Stretch(starts[index], to ?? starts[index + 1], readValue(row));
            if (line.HasErrors)
                continue;
            if (stretch.From >= ends.End || (to is not null && to <= ends.Start))
            {
                row.Warn("from", $"this lies outside the line, which runs from {Shown(ends.Start)} to {Shown(ends.End)}");
            }
            else if (stretch.To <= stretch.From)
            {
                row.Error("from", $"{Shown(stretch.From)} must lie before the end of the stretch, at {Shown(stretch.To)}");
            }
            else if (!mayOverlap && index > 0 && stretch.From < stretches[index - 1].To - 1e-6)
            {
                row.Error(
                    "from", $"the stretch before ends only at {Shown(stretches[index - 1].To)}; list them in order, without overlaps");
            }
        }

        return stretches;
    }

    internal static string Shown(double position) => Quantity.FromSi(position, "km").ToString();
}
