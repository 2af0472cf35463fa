using CoSim.Scenarios;

namespace CoSim.Components.Tables;

/// <summary>
/// Plays the columns of a table. Over a step each output is the mean of its column, so its integral is exact for any step.
/// Outside the table's times the end values hold.
/// </summary>
internal sealed class TablePlayer : Component
{
    private readonly Track[] _tracks = [];
    private readonly double _first;
    private readonly double _last;
    private readonly double? _start;
    private readonly double _period;
    private double _runStart;

    public TablePlayer(Settings settings)
        : base(settings)
    {
        bool holds = settings.Choice("interpolation", ["linear", "hold"], "What lies between two rows.", "linear") == "hold";
        bool repeats = settings.Flag("repeat", "Plays the table again and again.");
        double? period = settings.OptionalNumber(
            "period", "s", "The length of one repeat. Default: from the first row to the last, and one row longer with 'hold'.",
            Bounds.Positive);
        _start =
            settings.OptionalNumber("start", "s", "The simulated time of the first row. Default: as written; dates count from 1 January.");
        TableHints hints = TableHints.Read(
            settings, "Chooses and names the outputs, such as { power: P_total, time: Zeit }. Default: all columns of numbers.");
        bool needsCalendar = _start is null;
        SignalTable? table = settings.File(
            "file",
            "A table with a time column. Every other column becomes an output: 'Power [kW]' becomes 'power'.",
            path => SignalTable.Read(path, hints, holds, needsCalendar),
            options: (hints, holds, needsCalendar));
        if (table is null)
            return;

        settings.Scope.Problems.Warnings.AddRange(table.Warnings);
        double[] times = table.Times;
        (_first, _last) = (times[0], times[^1]);
        _period = period ?? (repeats ? _last - _first + (holds && times.Length > 1 ? times[^1] - times[^2] : 0) : 0);
        _tracks =
            [.. table.Columns.Select(column => new Track(column.Signal, AddOutput(column.Name, column.Unit, "A column of the table.")))];
        for (int index = 0; index < _tracks.Length; index++)
        {
            if (table.Columns[index].Written is { Length: > 0 } written && written != table.Columns[index].Name && Find(written) is null)
                AddAlias(written, _tracks[index].Output);
        }
    }

    public static ComponentType Type { get; } =
        new("table", "Plays the columns of a file as signals.", settings => new TablePlayer(settings)) { Family = "Signals" };

    internal override double? Duration => _period > 0 ? _period : _last > _first ? _last - _first : null;

    // From simulated time to the table's.
    private double Shift => _first - (_start ?? _first);

    protected override string? Check(RunSchedule schedule) =>
        _period == 0 && _last > _first && (schedule.Stop.Seconds + Shift <= _first || schedule.Start.Seconds + Shift > _last)
            ? FormattableString.Invariant(
                $"its rows run from {_first - Shift} s to {_last - Shift} s, outside the run; move them with 'start: {schedule.Start}'")
            : null;

    protected override void Start(RunContext run)
    {
        _runStart = run.Schedule.Start.Seconds;
        double beyond = run.Schedule.Stop.Seconds + Shift - _last;
        if (_period == 0 && _last > _first && beyond > _last - _first && beyond > run.Schedule.Step.Seconds)
        {
            run.Warn(FormattableString.Invariant(
                $"the table ends at {_last - Shift} s and its last row then holds; 'repeat: true' would play it again"));
        }
    }

    protected override void Initialize()
    {
        foreach (ref Track track in _tracks.AsSpan())
            track.Output.Value = track.Signal.At(_runStart + Shift - (Laps(_runStart + Shift) * _period));
    }

    protected override void Step(in StepInterval step)
    {
        double from = step.Start.Seconds + Shift, to = step.End.Seconds + Shift;
        if (_period > 0)
        {
            double passed = Laps(from) * _period;
            (from, to) = (from - passed, to - passed);
        }

        foreach (ref Track track in _tracks.AsSpan())
        {
            track.Output.Value = _period > 0 && to > _first + _period
                ? MeanOverLaps(ref track, from, to)
                : track.Signal.Mean(from, to, ref track.Hint);
        }
    }

    protected override void ExchangeState(StateArchive state)
    {
    }

    private double Laps(double time) => _period > 0 ? Math.Floor((time - _first) / _period) : 0;

    private double MeanOverLaps(ref Track track, double from, double to)
    {
        double laps = Laps(to), before = track.Signal.AreaTo(from, ref track.Hint);
        double lap = track.Signal.AreaTo(_first + _period, ref track.Hint) - track.Signal.AreaTo(_first, ref track.Hint);
        double rest = track.Signal.AreaTo(to - (laps * _period), ref track.Hint);
        return ((laps * lap) + rest - before) / (to - from);
    }

    private struct Track(SampledSignal signal, Output output)
    {
        public readonly SampledSignal Signal = signal;
        public readonly Output Output = output;
        public int Hint;
    }
}
