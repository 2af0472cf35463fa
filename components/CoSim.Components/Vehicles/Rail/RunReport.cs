using System.Globalization;

namespace CoSim.Components.Vehicles.Rail;

/// <summary>What the report shows of one trip.</summary>
internal static class RunReport
{
    private const int MostPoints = 2000;

    public static void Add(Findings findings, string name, RailLine? line, TrainRun run)
    {
        findings.Add($"{name}.running_time", Quantity.FromSi(run.Duration, "s"));
        findings.Add($"{name}.trip_energy", Quantity.FromSi(run.Energy, "kWh"));

        if (run.Points[^1].Distance == 0)
            return;
        int stride = (run.Points.Count / MostPoints) + 1;
        RunPoint[] points = [.. run.Points.Where((point, index) => index % stride == 0 || point.Speed == 0)];
        double[] positions = [.. points.Select(point => run.PositionOf(point))];
        double[] kilometres = [.. positions.Select(position => position / 1000)];
        double[] limits = [.. positions.Select(position => LimitAt(line, position))];
        List<Series> series = [new("Speed", SeriesStyle.Line, kilometres, [.. points.Select(point => point.Speed * 3.6)])];
        if (!limits.All(double.IsNaN))
            series.Add(new Series("Limit", SeriesStyle.Dashed, kilometres, limits));
        findings.Add(new Figure($"{name}: speed on the first trip", "Position [km]", "Speed [km/h]", series));

        if (run.Stops.Count == 0)
            return;
        string terminal = run.Stops[0].Name.Length > 0 ? line!.Stops[run.Direction > 0 ? ^1 : 0].Name : "";
        RunStop[] calls = [.. run.Stops, new(terminal, run.PositionAt(run.Duration), run.Duration, run.Duration)];
        findings.Add(new FindingTable(
            $"{name}: calls on the first trip",
            ["Stop", "Position [km]", "Arrival [s]", "Energy since the last arrival [kWh]"],
            [
                .. calls.Select((call, index) => new[]
                {
                    call.Name.Length > 0 ? call.Name : Text(index + 2, "0"),
                    Text(call.Position / 1000, "0.000"),
                    Text(call.Arrival, "0"),
                    Text((run.EnergyAt(call.Arrival) - run.EnergyAt(index > 0 ? calls[index - 1].Arrival : 0)) / 3.6e6, "0.00"),
                }),
            ]));
    }

    private static double LimitAt(RailLine? line, double position) =>
        line?.SpeedLimits.Where(limit => limit.From <= position && position <= limit.To && limit.Value < double.MaxValue)
            .Min(limit => (double?)limit.Value * 3.6) ?? double.NaN;

    private static string Text(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
