using CoSim.Scenarios.Tables;

namespace CoSim.Components.Vehicles.Rail;

/// <summary>A given trip: speed, electrical traction power or both, over times that rise from 0 by at most a second.</summary>
internal sealed class RunTrace
{
    private const double LongestTrip = 7 * Timetable.Day;

    private RunTrace(double[] times, double[]? speeds, double[]? powers, IReadOnlyList<InputProblem> warnings)
    {
        (Times, Speeds, Powers, Warnings) = (times, speeds, powers, warnings);
        for (int row = 1; row < speeds?.Length; row++)
            Distance += (times[row] - times[row - 1]) * (speeds[row] + speeds[row - 1]) / 2;
    }

    public double Distance { get; }

    public double[] Times { get; }

    public double[]? Speeds { get; }

    public double[]? Powers { get; }

    public IReadOnlyList<InputProblem> Warnings { get; }

    /// <exception cref="InputException">The table is no trace.</exception>
    public static RunTrace Read(string path)
    {
        Table table = Table.Read(path);
        double[] written = TimeAxis.Read(table, needsCalendar: false).RequireOrder(table).Seconds;
        double[]? speeds = table.Find("speed", "velocity", "v")?.Si("km/h");
        double[]? powers = table.Find("power", "traction power", "p")?.Si("kW");
        if (speeds is null && powers is null)
            throw new InputException(table.HeaderLocation, "a trace needs a column such as 'speed [km/h]' or 'power [kW]', or both");
        if (written[^1] - written[0] is not (> 0 and <= LongestTrip))
            throw new InputException(table.HeaderLocation, "a trace is one trip, which must take some time and at most a week");
        if (speeds is not null && Array.FindIndex(speeds, speed => speed is < 0 or > 200) is >= 0 and var wrong)
            throw table.Error(wrong, "a speed must be from 0 to 720 km/h; give the size of the speed, in either direction");

        // Each point lies a share of the way from the row before to its own. Two rows with one time are a jump.
        List<(int Row, double Share)> points = [(1, 0)];
        for (int row = 1; row < written.Length; row++)
        {
            int parts = (int)Math.Ceiling(written[row] - written[row - 1] - 1e-9);
            if (parts > 0 && row > 1 && written[row - 1] == written[row - 2])
                points.Add((row, 1e-6));
            for (int part = 1; part <= parts; part++)
                points.Add((row, (double)part / parts));
        }

        double[]? Sample(double[]? values) =>
            values is null ? null : [.. points.Select(point => double.Lerp(values[point.Row - 1], values[point.Row], point.Share))];
        return new RunTrace(Sample([.. written.Select(time => time - written[0])])!, Sample(speeds), Sample(powers), [.. table.Warnings]);
    }

    /// <summary>The trip with the trace's own power. What it takes counts as lost, since nothing is known of the mechanics.</summary>
    public TrainRun ToRun(double origin, int direction, double auxiliaryPower)
    {
        var points = new RunPoint[Times.Length];
        points[0] = new RunPoint(0, 0, Speeds?[0] ?? 0, 0, 0, 0);
        for (int row = 1; row < points.Length; row++)
        {
            RunPoint last = points[row - 1];
            double half = (Times[row] - last.Time) / 2, speed = Speeds?[row] ?? 0;
            double energy = last.Energy + (half * (Powers![row - 1] + Powers[row]));
            points[row] = new RunPoint(Times[row], last.Distance + (half * (last.Speed + speed)), speed, energy, energy, 0);
        }

        return new TrainRun(points, RunStop.Find(points, origin, direction), origin, direction, auxiliaryPower);
    }
}
