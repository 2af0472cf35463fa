namespace CoSim;

/// <summary>A <see cref="TimedEvent"/> bound to one input, with its value in that input's unit.</summary>
internal sealed class Disturbance(TimedEvent source, Input input, double amount)
{
    private bool _isActive;
    private double _frozen;

    /// <returns>When it next begins or ends, if it does.</returns>
    public SimTime? MoveTo(SimTime stepStart)
    {
        bool wasActive = _isActive;
        _isActive = stepStart >= source.At && !(stepStart >= source.Until);
        if (_isActive && !wasActive)
            _frozen = input.Value;
        return stepStart < source.At ? source.At : _isActive ? source.Until : null;
    }

    public double Apply(double value) => !_isActive ? value : source.Action switch
    {
        EventAction.Override => amount,
        EventAction.Offset => value + amount,
        _ => _frozen,
    };

    public void ExchangeState(StateArchive state)
    {
        state.Value(ref _isActive);
        state.Value(ref _frozen);
    }
}
