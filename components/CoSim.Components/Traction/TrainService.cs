using CoSim.Components.Vehicles.Rail;

namespace CoSim.Components.Traction;

/// <summary>The trips of one direction: one run, repeated at each departure of a daily timetable. Trip 0 is the first of day 0.</summary>
internal sealed class TrainService
{
    // A place stays free this long between two trips, so that a step seldom holds both.
    private const double Gap = 60;

    private readonly IReadOnlyList<double> _departures;

    public TrainService(TrainRun run, Timetable timetable)
    {
        (Run, _departures) = (run, timetable.Departures);
        for (long trip = 0; trip < _departures.Count; trip++)
            Places = (int)Math.Max(Places, trip + 1 - FirstArrivingAfter(DepartureOf(trip) - Gap));
    }

    public TrainRun Run { get; }

    /// <summary>The most trips that are under way at once.</summary>
    public int Places { get; }

    public double DepartureOf(long trip)
    {
        int inDay = Wrap(trip, _departures.Count);
        return _departures[inDay] + ((trip - inDay) / _departures.Count * Timetable.Day);
    }

    /// <summary>Trips overtake none, so they take the places in turn.</summary>
    public int PlaceOf(long trip) => Wrap(trip, Places);

    public long FirstArrivingAfter(double seconds)
    {
        double departure = seconds - Run.Duration;
        long low = ((long)Math.Floor((departure - _departures[0]) / Timetable.Day) - 1) * _departures.Count;
        long high = low + (3 * _departures.Count);
        while (high - low > 1)
        {
            long middle = low + ((high - low) / 2);
            (low, high) = DepartureOf(middle) > departure ? (low, middle) : (middle, high);
        }

        return high;
    }

    private static int Wrap(long number, int count) => (int)(((number % count) + count) % count);
}
