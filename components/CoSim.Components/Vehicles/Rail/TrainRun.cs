namespace CoSim.Components.Vehicles.Rail;

/// <summary>One trip from end to end, over the time since departure. It is immutable, so trains, runs and threads share it.</summary>
internal sealed class TrainRun
{
    private readonly RunPoint[] _points;
    private readonly double[] _times;
    private readonly double _origin;

    /// <param name="points">At least two, with times that rise from 0.</param>
    /// <param name="stops">The stops between the ends.</param>
    /// <param name="origin">The position of the start.</param>
    /// <param name="direction">+1 towards higher positions, else -1.</param>
    /// <param name="auxiliaryPower">In W, from departure to arrival.</param>
    public TrainRun(RunPoint[] points, IReadOnlyList<RunStop> stops, double origin, int direction, double auxiliaryPower)
    {
        _points = points;
        _times = [.. points.Select(point => point.Time)];
        _origin = origin;
        Stops = stops;
        Direction = direction;
        AuxiliaryPower = auxiliaryPower;
    }

    public IReadOnlyList<RunStop> Stops { get; }

    public IReadOnlyList<RunPoint> Points => _points;

    public int Direction { get; }

    public double AuxiliaryPower { get; }

    /// <summary>In s, with the dwell at the stops between the ends.</summary>
    public double Duration => _times[^1];

    /// <summary>The electrical energy of the whole trip in J: traction and auxiliaries, less regeneration.</summary>
    public double Energy => _points[^1].Energy + (AuxiliaryPower * Duration);

    /// <summary>
    /// The quickest run, computed once for all designs of a study; null when <paramref name="settings"/> has errors or gets one.
    /// </summary>
    public static TrainRun? Shared(Settings settings, RailLine line, RollingStock stock, bool isReversed) =>
        settings.HasErrors
            ? null
            : settings.Attempt(
                settings.Location, () => settings.Shared((line, stock, isReversed), () => RunCalculation.Drive(line, stock, isReversed)));

    /// <summary>The position on the line in m; outside the trip, that of its nearer end.</summary>
    public double PositionAt(double seconds) => PositionOf(At(seconds));

    public double PositionOf(in RunPoint point) => _origin + (Direction * point.Distance);

    /// <summary>
    /// The electrical energy taken since departure in J, with auxiliaries. The difference over a step gives its exact mean power.
    /// </summary>
    public double EnergyAt(double seconds) => EnergyOf(At(seconds));

    public double EnergyOf(in RunPoint point) => point.Energy + (AuxiliaryPower * point.Time);

    /// <summary>The state at a time, which is kept within the trip.</summary>
    public RunPoint At(double seconds)
    {
        if (seconds <= 0 || seconds >= Duration)
            return _points[seconds <= 0 ? 0 : ^1];
        int found = Array.BinarySearch(_times, seconds), index = found >= 0 ? found : ~found - 1;
        ref readonly RunPoint from = ref _points[index], to = ref _points[index + 1];
        double timeShare = (seconds - from.Time) / (to.Time - from.Time), speed = from.Speed + (timeShare * (to.Speed - from.Speed));

        // The forces are constant between two points, so work goes with distance.
        double share = from.Speed + to.Speed > 0 ? timeShare * (from.Speed + speed) / (from.Speed + to.Speed) : timeShare;
        return new RunPoint(
            seconds,
            from.Distance + (share * (to.Distance - from.Distance)),
            speed,
            from.Energy + (share * (to.Energy - from.Energy)),
            from.Loss + (share * (to.Loss - from.Loss)),
            from.Stored + (share * (to.Stored - from.Stored)));
    }
}

/// <summary>The state of a run, in SI. Energies count from departure and leave out the auxiliaries.</summary>
/// <param name="Time">Since departure.</param>
/// <param name="Distance">Since departure.</param>
/// <param name="Speed">Not negative.</param>
/// <param name="Energy">Electrical: traction less regeneration.</param>
/// <param name="Loss">In the drive, the brakes and the running resistance.</param>
/// <param name="Stored">Kinetic and potential.</param>
internal readonly record struct RunPoint(double Time, double Distance, double Speed, double Energy, double Loss, double Stored);

/// <summary>A call at a stop, with times in s since the departure from the start.</summary>
internal readonly record struct RunStop(string Name, double Position, double Arrival, double Departure)
{
    /// <summary>In m/s: a measured speed is seldom exactly zero.</summary>
    public const double Standstill = 0.1;

    /// <summary>Every spell at rest between the ends of a given run.</summary>
    public static List<RunStop> Find(IReadOnlyList<RunPoint> points, double origin, int direction)
    {
        List<RunStop> stops = [];
        for (int first = 0, last; first < points.Count; first = last + 1)
        {
            last = first;
            while (points[first].Speed < Standstill && last + 1 < points.Count && points[last + 1].Speed < Standstill)
                last++;
            if (last > first && first > 0 && last < points.Count - 1)
                stops.Add(new RunStop("", origin + (direction * points[first].Distance), points[first].Time, points[last].Time));
        }

        return stops;
    }
}
