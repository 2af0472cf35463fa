namespace CoSim;

/// <summary>A <see cref="TimedEvent"/> bound to one input, with its value in that input's unit.</summary>
internal sealed class Disturbance(TimedEvent source, Input input, double amount) : IManipulator
{
    private bool _isActive;
    private double _frozen;

    public void BeforeStep(in StepInterval step)
    {
        bool wasActive = _isActive;
        _isActive = step.Start >= source.At && !(step.Start >= source.Until);
        if (_isActive && !wasActive)
            _frozen = input.Value;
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
