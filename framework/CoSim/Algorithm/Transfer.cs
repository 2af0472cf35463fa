namespace CoSim;

/// <summary>Copies a value into an input that cannot simply share its output's storage.</summary>
internal sealed class Transfer
{
    private readonly Variable? _from;
    private readonly Input _to;
    private readonly double _scale = 1;
    private readonly double _shift;
    private readonly Disturbance[] _disturbances;
    private readonly bool _averages;
    private readonly bool _isPlain;
    private double _undisturbed;
    private double _integral;
    private double _seconds;

    public Transfer(Input to, Disturbance[] disturbances)
    {
        _to = to;
        _from = to.Connection?.From;
        _undisturbed = to.Stored;
        if (to.Connection is { } connection)
            (_scale, _shift) = connection.Conversion;
        _disturbances = disturbances;
        _averages = Averages(to);
        _isPlain = _from is not null && disturbances.Length == 0 && !_averages && to.Kind == VariableKind.Real;
    }

    /// <summary>A slower component gets the mean of a power or current over its step, so that no energy is lost between rates.</summary>
    public static bool Averages(Input input) => input.Owner.StepMultiple > 1 && input.Unit.Dimension.IsFlow;

    /// <param name="seconds">The length of the base step; 0 during initialisation.</param>
    public void Run(double seconds)
    {
        if (_isPlain)
            _to.Stored = (_from!.Stored * _scale) + _shift;
        else
            RunInFull(seconds);
    }

    /// <summary>Takes a new value for an unconnected input, and gives what the events make of it.</summary>
    public double Disturb(double value) => WithEvents(_undisturbed = value);

    public void BeginAverage() => _integral = _seconds = 0;

    public void ExchangeState(StateArchive state)
    {
        // Whether a plain copy is made depends on who observes, and that must not change the layout of a saved state.
        if (!_averages && _disturbances.Length == 0)
            return;
        state.Value(ref _undisturbed);
        state.Value(ref _integral);
        state.Value(ref _seconds);
        foreach (Disturbance disturbance in _disturbances)
            disturbance.ExchangeState(state);
    }

    private double WithEvents(double value)
    {
        foreach (Disturbance disturbance in _disturbances)
            value = disturbance.Apply(value);
        return value;
    }

    private void RunInFull(double seconds)
    {
        double value = WithEvents(_from is null ? _undisturbed : (_from.Stored * _scale) + _shift);
        if (_averages && seconds > 0)
        {
            _integral += value * seconds;
            _seconds += seconds;
            value = _integral / _seconds;
        }

        _to.Stored = value;
        if (_from is not null)
            _to.StoredText = value == _from.Stored ? _from.StoredText : null;
    }
}
