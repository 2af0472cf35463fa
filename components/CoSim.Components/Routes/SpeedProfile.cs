using CoSim.Components.Vehicles;

namespace CoSim.Components.Routes;

/// <summary>
/// Makes up how a route is driven, second by second. The vehicle halts at every stop and at the seeded lights that are red, and each
/// <see cref="Leg"/> has its own seeded traffic. One cruising speed is then fitted to the timetable. Where even the speed limits are too
/// slow for it, the waits are shortened, to a quarter at most.
/// </summary>
internal sealed class SpeedProfile
{
    /// <summary>Halts closer than this, in m, are one.</summary>
    public const double ShortestLeg = 10;

    // A stop this near an end of the route is the terminal, and a light this near a stop is waited for there.
    private const double SamePlace = 40;
    private const double SlowestCruise = 1.5;
    private const double FastestCruise = 150;
    private const double TrafficSpread = 0.2;
    private const double LeastWaitShare = 0.25;

    private readonly List<(double Position, double Wait, RouteStop? Stop)> _halts = [];
    private readonly Leg[] _legs;
    private readonly double[] _traffic;

    public SpeedProfile(Route route, DrivingStyle style)
    {
        var random = new SeededRandom(style.Seed);
        Route = route;
        AddStops(style);
        if (!route.IncludesTraffic)
            AddRedLights(style, ref random);
        _legs = [.. _halts.Zip(_halts.Skip(1), (from, to) => new Leg(route, style, from.Position, to.Position))];
        _traffic = new double[_legs.Length];
        for (int leg = 0; leg < _legs.Length; leg++)
            _traffic[leg] = 1 + (TrafficSpread * ((2 * random.NextDouble()) - 1));

        (double cruise, double waitShare) = route.Duration is { } duration ? Fit(duration) : (FastestCruise, 1);
        List<double> speeds = [0];
        List<StopCall> calls = [];
        double waited = 0;
        for (int index = 0; index < _halts.Count; index++)
        {
            // Waits are rounded as a running total, so that their sum stays true.
            double before = Math.Round(waited);
            int wait = (int)(Math.Round(waited += waitShare * _halts[index].Wait) - before);
            if (_halts[index].Stop is { } stop)
                calls.Add(new StopCall(stop, speeds.Count - 1, wait));
            speeds.AddRange(Enumerable.Repeat(0.0, wait));
            if (index < _legs.Length)
                speeds.AddRange(_legs[index].Sample(cruise * _traffic[index]));
        }

        (Speeds, Calls) = ([.. speeds], calls);
        Warnings = Doubt(waitShare) is { } doubt ? [.. route.Warnings, new(default, $"{route.Name}: {doubt}")] : route.Warnings;
    }

    public Route Route { get; }

    /// <summary>The speed in m/s at each whole second, from 0.</summary>
    public double[] Speeds { get; }

    /// <summary>The stops between the terminals.</summary>
    public IReadOnlyList<StopCall> Calls { get; }

    public IReadOnlyList<InputProblem> Warnings { get; }

    private void AddStops(DrivingStyle style)
    {
        double nearEnd = Route.IncludesTraffic ? ShortestLeg : SamePlace, atEnd = 0;
        _halts.Add((0, 0, null));
        foreach (RouteStop stop in Route.Stops)
        {
            if (stop.Position > Route.Length - nearEnd)
                atEnd += stop.Dwell ?? 0;
            else if (stop.Position < nearEnd || stop.Position - _halts[^1].Position < ShortestLeg)
                _halts[^1] = _halts[^1] with { Wait = _halts[^1].Wait + (stop.Dwell ?? 0) };
            else
                _halts.Add((stop.Position, stop.Dwell ?? style.Dwell, stop));
        }

        _halts.Add((Route.Length, atEnd, null));
    }

    private void AddRedLights(DrivingStyle style, ref SeededRandom random)
    {
        int next = 0;
        for (double position = 0; (position += style.LightSpacing * (0.5 + random.NextDouble())) < Route.Length;)
        {
            (bool isRed, double wait) = (random.NextDouble() < style.RedShare, style.LongestRed * random.NextDouble());
            while (_halts[next].Position < position)
                next++;
            if (isRed && position - _halts[next - 1].Position > SamePlace && _halts[next].Position - position > SamePlace)
                _halts.Insert(next, (position, wait, null));
        }
    }

    private (double Cruise, double WaitShare) Fit(double duration)
    {
        double waits = _halts.Sum(halt => halt.Wait), spare = duration - DrivingSeconds(FastestCruise);
        if (spare < waits)
            return (FastestCruise, waits > 0 ? Math.Max(LeastWaitShare, spare / waits) : 1);
        double driving = Math.Round(duration) - Math.Round(waits);
        return (Bisection.Highest(SlowestCruise, FastestCruise, driving, (cruise, seconds) => DrivingSeconds(cruise) >= seconds), 1);
    }

    private int DrivingSeconds(double cruise) => _legs.Select((leg, index) => leg.Seconds(cruise * _traffic[index])).Sum();

    private string? Doubt(double waitShare)
    {
        int seconds = Speeds.Length - 1;
        return Route.Duration is { } duration && Math.Abs(seconds - duration) > Math.Max(2, 0.005 * duration)
            ? FormattableString.Invariant($"the trip takes {seconds} s, and cannot be fitted to {duration:0} s")
            : waitShare < 0.9 ? FormattableString.Invariant($"all waits are cut to {100 * waitShare:0} % to keep the timetable")
            : null;
    }
}

/// <summary>The standstill at a stop: the second at which it begins, and how many it lasts.</summary>
internal sealed record StopCall(RouteStop Stop, int Arrival, int Dwell);
