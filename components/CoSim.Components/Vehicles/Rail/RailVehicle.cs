using CoSim.Scenarios;

namespace CoSim.Components.Vehicles.Rail;

/// <summary>
/// One train or tram that shuttles between the ends of a line. Its trips come from <see cref="RunCalculation"/> or from a trace, and do
/// not depend on the supply: what a store or a line cannot give shows there, as unmet power.
/// </summary>
internal sealed class RailVehicle : Component
{
    private readonly RailLine? _line;
    private readonly TrainRun[] _runs;
    private readonly double[] _periods;
    private readonly int _trips;
    private readonly double _departure;
    private readonly double _layoverPower;
    private readonly Output _power, _position, _speed, _distance, _atStop, _atTerminal, _parked, _tripsDone, _stops;
    private readonly EnergyTerminal _supply;
    private Progress _now;
    private double _origin;

    public RailVehicle(Settings settings)
        : base(settings)
    {
        _trips = settings.Integer("trips", "One-way trips, there and back in turn. After the last it parks.", min: 1, fallback: 1);
        (_line, _runs) = Shuttle.Read(settings, returns: _trips > 1);
        _departure = settings.Number("departure", "s", "From the start of the run until the first trip begins.", Bounds.NonNegative, "0 s");
        double layover = settings.Number("layover", "s", "The least time at a terminal between two trips.", Bounds.NonNegative, "0 s");
        double? interval = settings.OptionalNumber("interval", "s", "From the start of one trip to that of the next.", Bounds.Positive);
        _layoverPower = settings.OptionalNumber("layover_power", "kW", "The load at a terminal; by default the auxiliaries.", new(0, null))
            ?? _runs.FirstOrDefault()?.AuxiliaryPower ?? 0;

        _power = AddOutput("power", "W", "Mean electrical power over the step, with auxiliaries; negative when braking feeds back.");
        _position = AddOutput("position", "m", "Position on the line.", isState: true);
        _speed = AddOutput("speed", "m/s", "Speed.", isState: true);
        _distance = AddOutput("distance", "m", "Distance covered in all.", isState: true);
        _atStop = AddOutput("at_stop", "1", "On when it stood at any stop for the whole step.", kind: VariableKind.Boolean);
        _atTerminal = AddOutput("at_terminal", "1", "On when it stood at an end for the whole step.", kind: VariableKind.Boolean);
        _parked = AddOutput("parked", "1", "On when it stood for the whole step after its last trip.", kind: VariableKind.Boolean);
        _tripsDone = AddOutput("trips_done", "1", "One-way trips completed.", isState: true);
        _stops = AddOutput("stops", "1", "The number of stops on a trip, with both ends.", isState: true);
        _supply = Energy.AddTerminal(_power);

        _periods = [.. _runs.Select(run => interval ?? (run.Duration + layover))];
        if (_runs.Max(run => (double?)run.Duration) is { } longest && longest + layover > interval)
        {
            settings.Error("interval", FormattableString.Invariant(
                $"a trip takes {longest:0} s and the layover {layover:0} s, which is more than {interval:0} s; allow more time"));
        }
    }

    public static ComponentType Type { get; } = new(
        "rail_vehicle", "A train or tram that drives a line within its limits, or follows a trace.", settings => new RailVehicle(settings))
    { Family = "Vehicles" };

    /// <summary>Up to the end of the last trip's layover or interval.</summary>
    internal override double? Duration =>
        _runs.Length == 0 ? null : _departure + (Math.Ceiling(_trips / 2.0) * _periods[0]) + (_trips / 2 * _periods[^1]);

    protected override double StoredEnergy => _now.Before.Stored + _now.Point.Stored;

    private TrainRun Run => _runs[_now.Trip % 2];

    protected override void Start(RunContext run) => _origin = run.Schedule.Start.Seconds + _departure;

    protected override void Initialize()
    {
        _now.Point = Run.At(0);
        _stops.Value = Run.Stops.Count + 2;
        Publish();
    }

    protected override void Step(in StepInterval step)
    {
        Progress before = _now;
        double end = step.End.Seconds - _origin;
        while (_now.Trip + 1 < _trips && end > _now.TripStart + _periods[_now.Trip % 2] + 1e-9)
        {
            _now.Before = Sum(_now.Before, Run.Points[^1]);
            _now.TripStart += _periods[_now.Trip++ % 2];
        }

        double to = end - _now.TripStart, from = to - step.Seconds;
        _now.Point = Run.At(to);
        RunPoint total = Sum(_now.Before, _now.Point), earlier = Sum(before.Before, before.Point);
        double travelling = total.Time - earlier.Time;
        double auxiliaries = (Run.AuxiliaryPower * travelling) + (_layoverPower * Math.Max(step.Seconds - travelling, 0));
        double energy = total.Energy - earlier.Energy + auxiliaries;
        _power.Value = energy / step.Seconds;
        _supply.Receive(energy);
        Energy.Release(auxiliaries);
        Energy.Lose(total.Loss - earlier.Loss);

        bool isAtTerminal = travelling < 1e-8, isAtStop = isAtTerminal || (_now.Point.Speed < RunStop.Standstill && Stands(from, to));
        _atTerminal.Set(isAtTerminal);
        _atStop.Set(isAtStop);
        _parked.Set(isAtTerminal && _now.Trip == _trips - 1 && to > Run.Duration);
        Publish();
    }

    protected override void ExchangeState(StateArchive state) => state.Value(ref _now);

    protected override void Report(Findings findings) => RunReport.Add(findings, Name, _line, _runs[0]);

    private static RunPoint Sum(in RunPoint a, in RunPoint b) =>
        new(a.Time + b.Time, a.Distance + b.Distance, b.Speed, a.Energy + b.Energy, a.Loss + b.Loss, a.Stored + b.Stored);

    private bool Stands(double from, double to)
    {
        IReadOnlyList<RunStop> stops = Run.Stops;
        for (int index = 0; index < stops.Count && stops[index].Arrival <= from + 1e-9; index++)
        {
            if (to <= stops[index].Departure + 1e-9)
                return true;
        }

        return false;
    }

    private void Publish()
    {
        _position.Value = Run.PositionOf(_now.Point);
        _speed.Value = _now.Point.Speed;
        _distance.Value = _now.Before.Distance + _now.Point.Distance;
        _tripsDone.Value = _now.Trip + (_now.Point.Time >= Run.Duration ? 1 : 0);
    }

    private struct Progress
    {
        public int Trip;
        public double TripStart;

        /// <summary>The totals of the trips before this one.</summary>
        public RunPoint Before;
        public RunPoint Point;
    }
}
