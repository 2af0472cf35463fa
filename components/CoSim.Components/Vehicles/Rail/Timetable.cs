namespace CoSim.Components.Vehicles.Rail;

/// <summary>The departures from one end of a line on every day, as bands of constant headway. Times are seconds after midnight.</summary>
internal sealed class Timetable
{
    public const double Day = 86_400;

    private Timetable(HeadwayBand[] bands)
    {
        Bands = bands;
        List<double> departures = [];
        foreach (HeadwayBand band in bands)
        {
            for (int count = 0; band.From + (count * band.Headway) < band.To - 1e-6; count++)
                departures.Add(band.From + (count * band.Headway));
        }

        Departures = departures;
    }

    public IReadOnlyList<HeadwayBand> Bands { get; }

    /// <summary>In order. Each band begins with one and has none at its end. Those after midnight are past 24 h.</summary>
    public IReadOnlyList<double> Departures { get; }

    /// <summary>Reads the key <c>bands</c>.</summary>
    public static Timetable Read(Settings timetable)
    {
        timetable.Allow("name", "description");
        List<HeadwayBand> bands = [];
        foreach (Settings keys in timetable.Groups("bands", "The spans of the day in order, each with its headway.", isRequired: true))
        {
            keys.Allow("name");
            double from = keys.Number("from", "s", "The first departure, such as 07:30.", new(0, 2 * Day));
            double to = keys.Number("to", "s", "The end of the band, at which nothing departs; it may be after midnight.", new(0, 2 * Day));
            double headway = keys.Number("headway", "s", "The time between departures.", new(10, Day));
            int vehicles =
                keys.Integer("vehicles", "The vehicles in service; 0 for as many as the round trip needs.", max: 10_000, fallback: 0);

            // Service runs on over midnight, where the clock starts again.
            from += bands.Count > 0 && from < bands[0].From && from + Day >= bands[^1].To ? Day : 0;
            to += to <= from ? Day : 0;
            if (!timetable.HasErrors && bands.Count > 0 && from < bands[^1].To)
                keys.Error("from", $"the band before ends only at {Clock(bands[^1].To)}; list the bands in order, without overlaps");
            else if (!timetable.HasErrors && (to <= from || to > (bands.Count > 0 ? bands[0].From : from) + Day))
                keys.Error("to", "the bands cover more than one day; list them in order, each with 'from' before 'to'");
            bands.Add(new HeadwayBand(from, to, headway, vehicles));
        }

        if (bands.Count == 0 && !timetable.HasErrors)
            timetable.Error("bands", "a timetable needs at least one band, such as { from: 06:00, to: 22:00, headway: 10 min }");
        return timetable.HasErrors
            ? new Timetable([])
            : timetable.Shared(new ValueList<HeadwayBand>(bands), () => new Timetable([.. bands]));
    }

    public static string Clock(double seconds) =>
        FormattableString.Invariant($"{(int)(seconds % Day / 3600):00}:{(int)(seconds % 3600 / 60):00}");

    /// <summary>
    /// The vehicle, from 0, that makes each of <see cref="Departures"/>: of those that its band has in service, the one that left longest
    /// ago.
    /// </summary>
    public int[] Roster(double roundTrip)
    {
        double[] lastLeft = new double[Fleet(roundTrip)];
        Array.Fill(lastLeft, double.MinValue);
        int[] roster = new int[Departures.Count];
        for (int trip = 0, band = 0; trip < roster.Length; trip++)
        {
            while (Departures[trip] >= Bands[band].To)
                band++;
            Span<double> inService = lastLeft.AsSpan(0, Bands[band].VehiclesFor(roundTrip));
            for (int vehicle = 1; vehicle < inService.Length; vehicle++)
                roster[trip] = inService[vehicle] < inService[roster[trip]] ? vehicle : roster[trip];
            lastLeft[roster[trip]] = Departures[trip];
        }

        return roster;
    }

    /// <summary>The most vehicles that any band has in service.</summary>
    public int Fleet(double roundTrip) => Bands.Max(band => band.VehiclesFor(roundTrip));
}

/// <summary>A span of the day with one headway. <paramref name="Vehicles"/> is 0 where it is not given.</summary>
internal readonly record struct HeadwayBand(double From, double To, double Headway, int Vehicles)
{
    public int VehiclesFor(double roundTrip) => Vehicles > 0 ? Vehicles : Needed(roundTrip);

    public int Needed(double roundTrip) => Math.Max(1, (int)Math.Ceiling((roundTrip / Headway) - 1e-9));
}
