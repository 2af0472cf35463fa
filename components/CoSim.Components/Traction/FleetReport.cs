using CoSim.Components.Vehicles.Rail;

namespace CoSim.Components.Traction;

/// <summary>The figures of a fleet: its time-distance chart, and one trip each way.</summary>
internal static class FleetReport
{
    private const int MostTrips = 250;
    private const int PointsPerTrip = 80;
    private const int PointsPerProfile = 600;

    public static void Add(Findings findings, string name, TrainService[] services, double start, double end)
    {
        bool isCut = false;
        Series[] paths = [.. services.Select(service => Paths(service, start, end, ref isCut))];
        findings.Add(new Figure($"{name}: time and distance", "Time [h]", "Position [km]", paths)
        {
            Caption = isCut ? FormattableString.Invariant($"Only the first {MostTrips} trips each way are drawn.") : null,
        });

        TrainRun[] runs = [.. services.Select(service => service.Run)];
        findings.Add(new Figure($"{name}: speed", "Position [km]", "Speed [km/h]",
            Profiles(runs, (run, time, _) => 3.6 * run.At(time).Speed)));
        findings.Add(new Figure($"{name}: power of one train", "Position [km]", "Power [MW]", Profiles(
            runs, (run, time, span) => (run.EnergyAt(time + (span / 2)) - run.EnergyAt(time - (span / 2))) / span / 1e6)));
        foreach (TrainRun run in runs)
        {
            findings.Add($"{name}.{DirectionOf(run)}_time", Quantity.FromSi(run.Duration, "min"));
            findings.Add($"{name}.{DirectionOf(run)}_energy", Quantity.FromSi(run.Energy, "kWh"));
        }
    }

    private static string DirectionOf(TrainRun run) => run.Direction > 0 ? "outward" : "return";

    private static Series[] Profiles(TrainRun[] runs, Func<TrainRun, double, double, double> valueAt) =>
    [
        .. runs.Select(run =>
        {
            double span = run.Duration / PointsPerProfile;
            double[] times = [.. Enumerable.Range(0, PointsPerProfile).Select(index => (index + 0.5) * span)];
            return new Series(
                DirectionOf(run), SeriesStyle.Line,
                [.. times.Select(time => run.PositionAt(time) / 1000)], [.. times.Select(time => valueAt(run, time, span))]);
        }),
    ];

    private static Series Paths(TrainService service, double start, double end, ref bool isCut)
    {
        TrainRun run = service.Run;
        double[] times =
        [
            .. Enumerable.Range(0, PointsPerTrip + 1).Select(index => run.Duration * index / PointsPerTrip)
                .Concat(run.Stops.SelectMany(stop => new[] { stop.Arrival, stop.Departure })).Order(),
        ];
        List<double> hours = [], kilometres = [];
        long first = service.FirstArrivingAfter(start);
        isCut |= service.DepartureOf(first + MostTrips) < end;
        for (long trip = first; trip < first + MostTrips && service.DepartureOf(trip) is var departure && departure < end; trip++)
        {
            foreach (double time in times.Select(time => Math.Clamp(departure + time, start, end)).Distinct())
            {
                hours.Add(time / 3600);
                kilometres.Add(run.PositionAt(time - departure) / 1000);
            }

            hours.Add(hours[^1]);
            kilometres.Add(double.NaN);
        }

        return new Series(DirectionOf(run), SeriesStyle.Line, hours, kilometres);
    }
}
