namespace CoSim.Components.Vehicles.Rail;

/// <summary>A line cut into short cells, within which nothing changes. Cell i lies between positions i and i + 1.</summary>
internal sealed class TrackGrid
{
    private const double CellLength = 2;
    private const double MostCells = 100_000;

    public TrackGrid(RailLine line, RollingStock stock)
    {
        // A limit holds until the rear of the train has left it.
        Stretch[] limits = [.. line.SpeedLimits.Select(limit => limit with { To = limit.To + stock.Length })];
        double[] marks =
        [
            .. limits.Concat(line.Gradients).Concat(line.Curves).Concat(line.Tunnels)
                .SelectMany(stretch => new[] { stretch.From, stretch.To })
                .Where(mark => mark > line.Start && mark < line.End)
                .Concat(line.Stops.Select(stop => stop.Position)).Distinct().Order(),
        ];
        double longest = Math.Max(CellLength, line.Length / MostCells);
        List<double> positions = [marks[0]];
        foreach ((double from, double to) in marks.Zip(marks.Skip(1)))
        {
            // Two cells at least, so that a train can move between neighbouring stops.
            int count = to - from < 1e-3 ? 1 : Math.Max(2, (int)Math.Ceiling((to - from) / longest));
            for (int cell = 1; cell < count; cell++)
                positions.Add(from + ((to - from) * cell / count));
            positions.Add(to);
        }

        Positions = [.. positions];
        SpeedLimit = Spread(limits, stock.MaxSpeed, Math.Min);
        Gradient = Spread(line.Gradients, 0, (_, slope) => slope);
        Curvature = Spread(line.Curves, 0, (_, radius) => 1 / radius);
        DragFactor = Spread(line.Tunnels, 1, (_, factor) => factor);
    }

    public double[] Positions { get; }

    public double[] SpeedLimit { get; }

    public double[] Gradient { get; }

    public double[] Curvature { get; }

    public double[] DragFactor { get; }

    public int CellCount => Positions.Length - 1;

    /// <summary>The first of <see cref="Positions"/> that is not before <paramref name="position"/>, or else the last.</summary>
    public int IndexOf(double position)
    {
        int found = Array.BinarySearch(Positions, position);
        return Math.Min(found < 0 ? ~found : found, CellCount);
    }

    private double[] Spread(IEnumerable<Stretch> stretches, double elsewhere, Func<double, double, double> combine)
    {
        double[] values = new double[CellCount];
        Array.Fill(values, elsewhere);
        foreach (Stretch stretch in stretches)
        {
            for (int cell = IndexOf(stretch.From), end = IndexOf(stretch.To); cell < end; cell++)
                values[cell] = combine(values[cell], stretch.Value);
        }

        return values;
    }
}
