using CoSim.Scenarios;

namespace CoSim.Components.Routes;

/// <summary>Drives a route from the start of the run, with its charging points and electric-only zones.</summary>
internal sealed class RoutePlayer : Component
{
    private const string FileDescription = "A .gpx, .vdri or .yaml file, or a GTFS feed.";

    private readonly SpeedProfile? _profile;
    private readonly ChargingPlan _charging;
    private readonly RoundTrip? _trip;
    private readonly (double From, double To)[] _zones;
    private readonly int _repeat;
    private readonly Output _speed, _grade, _distance, _atCharger, _electricOnly;
    private SimTime _start;
    private double _position;

    public RoutePlayer(Settings settings)
        : base(settings)
    {
        _profile = ReadProfile(settings);
        _charging = new ChargingPlan(settings.Group("charging", "Where the chargers are.", isRequired: false), _profile);
        int layover = (int)Math.Round(settings.Number("layover", "s", "The standstill after each trip.", new Bounds(0, 86_400), "0 s"));
        _repeat = settings.Integer("repeat", "The number of trips.", min: 1, fallback: 1);
        double length = _profile?.Route.Length ?? 1;
        _zones = [.. settings.Groups("electric_zones", "Stretches without the engine.").Select(zone => ReadZone(zone, length))];
        if (_profile is { } profile)
        {
            string calls = string.Join(' ', _charging.Equipped.Select(call => call.Arrival));
            _trip = settings.Shared(
                (profile, calls, _charging.HasTerminal, _charging.Dwell, layover), () => new RoundTrip(profile, _charging, layover));
        }

        _speed = AddOutput("speed", "m/s", "Speed at the end of the step.", isState: true);
        _grade = AddOutput("grade", "1", "Rise over run, as its mean over the step.");
        _distance = AddOutput("distance", "m", "Distance since the start.", isState: true);
        _atCharger = AddOutput("at_charger", "1", "On over a step spent standing at a charger.", kind: VariableKind.Boolean);
        _electricOnly = AddOutput("electric_only", "1", "On in an electric zone, and at a charger.", kind: VariableKind.Boolean);
        AddConstant("trip_time", "s", "The time for one trip, with charging and layover.", _trip?.Seconds ?? 0);
        AddConstant("charging_points", "1", "The number of chargers on the route.", _charging.Count);
        AddConstant("unplaced_points", "1", "Chosen candidates that this route is too short to have.", _charging.Unplaced);
    }

    public static ComponentType Type { get; } = new(
        "route", "Speed and grade along a GPX, GTFS or VECTO route, with charging points.", settings => new RoutePlayer(settings))
    { Family = "Vehicles" };

    internal override double? Duration => (double)_repeat * (_trip?.Seconds ?? 0);

    protected override void Start(RunContext run) => _start = run.Schedule.Start;

    protected override void Step(in StepInterval step)
    {
        (RoundTrip trip, Route route) = (_trip!, _profile!.Route);
        double elapsed = (step.End - _start).Seconds, lap = Math.Clamp(Math.Ceiling(elapsed / trip.Seconds) - 1, 0, _repeat - 1);
        (double speed, double position, bool isAtCharger) = trip.At(Math.Min(elapsed - (lap * trip.Seconds), trip.Seconds));
        double distance = (lap * trip.Positions[^1]) + position, from = position < _position ? 0 : _position;
        bool isCharging = isAtCharger && distance == _distance.Value, isInZone = false;
        foreach ((double zoneFrom, double zoneTo) in _zones)
            isInZone |= position > zoneFrom && from < zoneTo;
        if (position > from + 1e-6 && route.Slope(from, position) is var sine)
            _grade.Value = sine / Math.Sqrt(1 - (sine * sine));
        _speed.Value = speed;
        _distance.Value = distance;
        _atCharger.Set(isCharging);
        _electricOnly.Set(isInZone || isCharging);
        _position = position;
    }

    protected override void ExchangeState(StateArchive state) => state.Value(ref _position);

    protected override void Report(Findings findings) => new RouteFigures(_profile!.Route, _charging, _zones).AddTo(findings, _trip!);

    private static SpeedProfile? ReadProfile(Settings settings)
    {
        string trip = settings.Text("trip", "In a GTFS feed: a route's id or short name, or a trip_id; by default the first route.", "");
        double smoothing = settings.Number(
            "smoothing", "m", "GPS elevation is blurred over this distance to each side.", new Bounds(0, 5000), "100 m");
        Route? route = settings.File("file", FileDescription, path => RouteFile.Read(path, trip, smoothing), options: (trip, smoothing));
        string back = settings.Choice(
            "way_back", ["auto", "same-way", "none"], "With auto, a track that ends away from its start returns the same way.", "auto");
        double? duration =
            settings.OptionalNumber("duration", "min", "The timetabled time for the file's way, in place of its own.", Bounds.Positive);
        DrivingStyle style = DrivingStyle.Read(settings.Group("driving", "Driver and traffic.", isRequired: false));
        if (route is null || settings.HasErrors)
            return null;

        bool returns = back == "same-way" || (back == "auto" && route.Track is { EndsWhereItBegan: false });
        SpeedProfile profile = settings.Shared((route, returns, duration, style), () =>
        {
            Route timed = route with { Duration = duration ?? route.Duration };
            return new SpeedProfile(returns ? timed.OutAndBack() : timed, style);
        });
        settings.Scope.Problems.Warnings.AddRange(profile.Warnings);
        return profile;
    }

    private static (double From, double To) ReadZone(Settings zone, double length)
    {
        (double from, double to) = (Position("from", "begins"), Position("to", "ends"));
        if (!zone.HasErrors && to <= from)
            zone.Error("to", "must lie after 'from'");
        return (from, to);

        double Position(string key, string verb)
        {
            Quantity place = zone.Quantity(key, $"Where it {verb}: a distance, or a share of the route in %.");
            if (place.Dimension != Dimension.None && place.Dimension != Unit.Parse("m").Dimension)
                zone.Error(key, $"expected a distance or a percentage, not {place}");
            return place.IsBare || place.Dimension != Dimension.None ? place.Si : place.Si * length;
        }
    }

    private void AddConstant(string name, Unit unit, string description, double value)
    {
        Output output = AddOutput(name, unit, description, isState: true);
        (output.Value, output.IsRecordedByDefault) = (value, false);
    }
}
