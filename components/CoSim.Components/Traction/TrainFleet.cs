using CoSim.Components.Vehicles.Rail;
using CoSim.Scenarios;

namespace CoSim.Components.Traction;

/// <summary>
/// Equal trains that keep a timetable, on track 1 from the line's first stop and on track 2 back. Each gives its exact mean power
/// over the step and its position in the middle of it. They keep time whatever the voltage, so a study computes them once.
/// </summary>
internal sealed class TrainFleet : Component
{
    private static readonly string[] s_directions = ["both", "outward", "return"];

    private readonly (TrainService Service, Place[] Places)[] _directions;
    private readonly Output _power;
    private readonly Output _running;
    private double _start;
    private double _now;

    public TrainFleet(Settings settings)
        : base(settings)
    {
        string kind = settings.Text("name", "The name of these trains in the network's 'trains'; it starts their signals' names.", "train");
        RailLine line = RailLineReader.Read(settings.Group("line", "The line: its keys, or the path of a file."));
        RollingStock stock = RollingStock.Read(settings.Group("vehicle", "The train: its keys, or the path of a file."));
        Timetable outward = Timetable.Read(settings.Group("timetable", "Departures from each end: its keys, or the path of a file."));
        Timetable back = settings.OptionalGroup("return_timetable", "Departures from the last stop, where they differ.") is { } other
            ? Timetable.Read(other)
            : outward;
        string directions = settings.Choice("directions", s_directions, "Which way the trains run.", "both");
        TrainPorts.RequireStem(settings, "name", kind);

        _power = AddOutput("total_power", "W", "What all trains ask for, less what they offer by braking.");
        _running = AddOutput("running", Unit.One, "Trains on the line during the step.");
        Output count = AddOutput(TrainPorts.CountOf(kind), Unit.One, "How many places the network needs for these trains.");
        count.IsRecordedByDefault = false;

        List<(TrainService, Place[])> services = [];
        int used = 0;
        foreach ((bool isReversed, Timetable timetable, string skippedBy) in new[] { (false, outward, "return"), (true, back, "outward") })
        {
            if (directions == skippedBy || TrainRun.Shared(settings, line, stock, isReversed) is not { } run)
                continue;
            TrainService service = settings.Shared((run, timetable), () => new TrainService(run, timetable));
            services.Add((service, [.. Enumerable.Range(used + 1, service.Places).Select(number => AddPlace(kind, number))]));
            used += service.Places;
        }

        // The help lists the ports of one train.
        if (used == 0)
            AddPlace(kind, 1);
        (_directions, count.Value) = ([.. services], used);
    }

    public static ComponentType Type { get; } = new(
        "train_fleet", "The trains of a timetable in both directions, as positions and powers for a dc_network.",
        settings => new TrainFleet(settings))
    { Family = "Traction" };

    protected override void Start(RunContext run) => _start = _now = run.Schedule.Start.Seconds;

    // An instant has no mean, so the start shows the first millisecond.
    protected override void Initialize() => Publish(_start, _start + 1e-3);

    protected override void Step(in StepInterval step) => Publish(step.Start.Seconds, _now = step.End.Seconds);

    protected override void ExchangeState(StateArchive state) => state.Value(ref _now);

    protected override void Report(Findings findings) =>
        FleetReport.Add(findings, Name, [.. _directions.Select(direction => direction.Service)], _start, _now);

    private Place AddPlace(string kind, int number)
    {
        TrainPorts names = TrainPorts.Of(kind, number);
        var place = new Place(
            AddOutput(names.Position, "m", "Where the train is in the middle of the step."),
            AddOutput(names.Power, "W", "Its mean power over the step; negative when it brakes."),
            AddOutput(names.Track, Unit.One, "1 outward, 2 on the way back, 0 while no train has this place."));
        place.Position.IsRecordedByDefault = place.Power.IsRecordedByDefault = place.Track.IsRecordedByDefault = false;
        return place;
    }

    private void Publish(double from, double to)
    {
        (double total, int running) = (0, 0);
        foreach ((TrainService service, Place[] places) in _directions)
        {
            foreach (Place place in places)
                place.Power.Value = place.Track.Value = 0;

            TrainRun run = service.Run;
            for (long trip = service.FirstArrivingAfter(from); service.DepartureOf(trip) is var departure && departure < to; trip++)
            {
                double first = Math.Max(from - departure, 0), last = Math.Min(to - departure, run.Duration);
                double power = (run.EnergyAt(last) - run.EnergyAt(first)) / (to - from);
                Place place = places[service.PlaceOf(trip)];
                place.Power.Value += power;
                (place.Position.Value, place.Track.Value) = (run.PositionAt((first + last) / 2), run.Direction > 0 ? 1 : 2);
                (total, running) = (total + power, running + 1);
            }
        }

        (_power.Value, _running.Value) = (total, running);
    }

    private sealed record Place(Output Position, Output Power, Output Track);
}
