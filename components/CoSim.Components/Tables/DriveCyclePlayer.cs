using CoSim.Scenarios;

namespace CoSim.Components.Tables;

/// <summary>
/// Drives a cycle from the start of the run, once or several times, standing still for a layover after each trip and for good
/// after the last. The distance is the exact integral of the speed, whatever the step.
/// </summary>
internal sealed class DriveCyclePlayer : Component
{
    // Keeps rounding from moving the end of a trip into the next step.
    private const double Tolerance = 1e-7;

    private readonly DriveCycle _cycle;
    private readonly double _duration;
    private readonly double _period;
    private readonly int? _repeat;
    private readonly double? _until;
    private readonly Output _speed;
    private readonly Output _meanSpeed;
    private readonly Output _grade;
    private readonly Output _distance;
    private readonly Output _atTerminal;
    private readonly Output _tripDistance;
    private readonly Output _trips;
    private SimTime _start;
    private double _tripCount;
    private Progress _progress;
    private int _hint;
    private int _gradeHint;

    public DriveCyclePlayer(Settings settings)
        : base(settings)
    {
        TableHints hints =
            TableHints.Read(settings, "Which columns are time, speed and grade, where their headers do not say: { speed: v_ref }.");
        _cycle = settings.File(
            "file", "A table of time, speed and, optionally, grade; or a route.", path => DriveCycle.Read(path, hints), options: hints)
            ?? new DriveCycle([0, 1], [0, 0], null);
        settings.Scope.Problems.Warnings.AddRange(_cycle.Warnings);
        _duration = _cycle.Duration;
        _period = _duration + settings.Number("layover", "s", "The standstill after each trip.", Bounds.NonNegative, "0 s");
        int repeat = settings.Integer("repeat", "The number of trips; with 'until', the most.", fallback: 1);
        _until = settings.OptionalNumber("until", "h", "Drives as many whole trips as end by this time.");
        _repeat = _until is null || settings.Has("repeat") ? repeat : null;

        _speed = AddOutput("speed", "m/s", "Speed at the end of the step.", isState: true);
        _meanSpeed = AddOutput("mean_speed", "m/s", "Mean speed over the step.");
        _grade = AddOutput("grade", "1", "Rise over run, as its mean over the step.");
        _distance = AddOutput("distance", "m", "Distance since the start.", isState: true);
        _atTerminal =
            AddOutput("at_terminal", "1", "On over a step that lies in a layover or after the last trip.", kind: VariableKind.Boolean);
        _tripDistance = AddOutput("trip_distance", "m", "The length of one trip.", isState: true);
        _trips = AddOutput("trips", "1", "Trips completed.", isState: true, VariableKind.Integer);
    }

    public static ComponentType Type { get; } =
        new("drive_cycle", "Speed and grade over time from a file, repeated with layovers.", settings => new DriveCyclePlayer(settings))
        {
            Family = "Vehicles",
        };

    internal override double? Duration => _until is null ? _repeat * _period : null;

    protected override string? Check(RunSchedule schedule) =>
        _until is { } until && until - schedule.Start.Seconds + Tolerance < _cycle.Duration
            ? FormattableString.Invariant(
                $"no trip of {_cycle.Duration} s ends by 'until'; it is a time of day, and the run starts at {schedule.Start}")
            : null;

    protected override void Start(RunContext run)
    {
        _start = run.Schedule.Start;
        double fitting = _until is { } until
            ? Math.Floor((until - _start.Seconds - _cycle.Duration + Tolerance) / _period) + 1
            : double.MaxValue;
        _tripCount = Math.Min(_repeat ?? double.MaxValue, fitting);
    }

    protected override void Initialize()
    {
        _speed.Value = _meanSpeed.Value = _tripCount > 0 ? _cycle.Speed[0] : 0;
        _grade.Value = _cycle.Grade?[0] ?? 0;
        _tripDistance.Value = _cycle.Distance;
        _atTerminal.Set(_tripCount == 0);
    }

    protected override void Step(in StepInterval step)
    {
        DriveCycle cycle = _cycle;
        double inTrip = (step.End - _start).Seconds - (_progress.Trip * _period);
        if (inTrip >= _duration - Tolerance || _tripCount == 0)
        {
            StepPastTrip(step, inTrip);
            return;
        }

        ref readonly Curve.Piece speed = ref cycle.SpeedSignal.PieceAt(inTrip, ref _hint);
        double distance = speed.AreaTo(inTrip), advance = distance - _progress.Distance;
        _speed.Value = speed.At(inTrip);
        _meanSpeed.Value = advance > 0 ? advance / step.Seconds : 0;
        _distance.Value = (_progress.Trip * cycle.Distance) + distance;
        if (cycle.GradeSignal is { } grade)
            _grade.Value = grade.Mean(_progress.Driven, inTrip, ref _gradeHint);
        (_progress.Driven, _progress.Distance) = (inTrip, distance);
    }

    protected override void ExchangeState(StateArchive state) => state.Value(ref _progress);

    // The step reaches the end of a trip, lies in a layover, or begins a later trip.
    private void StepPastTrip(in StepInterval step, double inTrip)
    {
        double laps = inTrip > _period + Tolerance
            ? Math.Min(Math.Ceiling((inTrip - Tolerance) / _period), _tripCount - _progress.Trip) - 1
            : 0;
        if (_tripCount == 0 || (laps == 0 && _progress.IsStanding))
            return;

        inTrip -= laps * _period;
        double driven = Math.Min(inTrip, _duration), trip = _progress.Trip + laps;
        double distance = _cycle.SpeedSignal.AreaTo(driven, ref _hint);
        _speed.Value = inTrip <= _duration + Tolerance ? _cycle.SpeedSignal.At(driven, ref _hint) : 0;
        _meanSpeed.Value = Math.Max(0, (laps * _cycle.Distance) + distance - _progress.Distance) / step.Seconds;
        _distance.Value = (trip * _cycle.Distance) + distance;
        _trips.Value = trip + (inTrip >= _duration - Tolerance ? 1 : 0);
        bool isStanding = laps == 0 && driven - _progress.Driven <= Tolerance;
        _atTerminal.Set(isStanding);
        if (_cycle.GradeSignal is { } grade)
            _grade.Value = grade.Mean(laps == 0 ? _progress.Driven : 0, driven, ref _gradeHint);
        _progress = new Progress(trip, driven, distance, isStanding);
    }

    /// <summary>The trip, from 0, the time and distance driven in it, and whether the outputs already show a standstill.</summary>
    private record struct Progress(double Trip, double Driven, double Distance, bool IsStanding);
}
