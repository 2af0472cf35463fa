namespace CoSim.Components.Charging;

/// <summary>
/// Decides a charger's power for a step: the lowest that any of its settings allows. With V the store's voltage before the step,
/// <code>
/// constant power     P = power
/// constant current   P = current V
/// constant voltage   P = I' V,   I' = I + current (voltage - V) / (band voltage)
/// </code>
/// The voltage loop is an integral controller, as in a real charger, so it needs no model of the store. It does not overshoot while
/// the store's voltage rises by less than the band at full current, and is stable up to twice that.
/// </summary>
internal sealed class ChargeRegulator
{
    // A store that limits its own voltage to the charger's stops a rounding error short of it.
    private const double VoltageReached = 1 - 1e-4;

    private readonly double _band;
    private readonly double _cutoffCurrent;
    private readonly double? _targetSoc;
    private readonly double _connectSeconds;
    private double _connectedSeconds;
    private bool _isFinished;

    public ChargeRegulator(Settings settings)
    {
        Power = settings.OptionalNumber("power", "kW", "The most DC power. Alone, it gives constant power.", Bounds.NonNegative);
        Current = settings.OptionalNumber("current", "A", "The most DC current. Alone, it gives constant current.", Bounds.NonNegative);
        Voltage =
            settings.OptionalNumber("max_voltage", "V", "The voltage to hold at the end. With current, it gives CC-CV.", Bounds.Positive);
        _cutoffCurrent = settings.Number("cutoff_current", "A", "CC-CV ends when the current falls to this.", Bounds.NonNegative, "0 A");
        _band = settings.Number(
            "voltage_band", "%", "Tunes CC-CV: at least the store's rise in voltage at full current.", Bounds.Efficiency, "10 %");
        _targetSoc =
            settings.OptionalNumber("target_soc", "%", "From this state of charge on, only the load is supplied.", Bounds.Fraction);
        _connectSeconds = settings.Number("connect_time", "s", "From plugging in until power flows.", Bounds.NonNegative, "0 s");
        if (settings.Has("max_voltage") && !settings.Has("current"))
            settings.Error("max_voltage", "CC-CV needs a 'current' too");
    }

    public double? Power { get; }

    public double? Current { get; }

    public double? Voltage { get; }

    /// <summary>Why it cannot work on the port as connected, or null.</summary>
    public string? Objection(ChargerPort port) =>
        Power is null && Current is null && port.Demand is null ? "give it a 'power' or a 'current', or connect a demand"
        : Current is not null && !port.Voltage.IsDriven ? "a 'current' needs the store's voltage; connect 'voltage'"
        : _targetSoc is not null && !port.Soc.IsDriven ? "'target_soc' needs the store's state of charge; connect 'soc'"
        : port.Objection;

    /// <summary>The mean DC power to give over the coming step, in W. Call it once per step, before the port publishes.</summary>
    public double NextPower(ChargerPort port, double seconds)
    {
        if (!port.Connected.IsOn)
        {
            (_connectedSeconds, _isFinished) = (0, false);
            return 0;
        }

        _connectedSeconds += seconds;
        double power = Math.Min(Power ?? double.MaxValue, port.Demand ?? double.MaxValue);
        if (Current is { } current)
            power = Math.Min(power, RegulatedCurrent(port, current) * port.Voltage.Value);
        if (port.MaxChargePower.IsDriven)
            power = Math.Min(power, port.MaxChargePower.Value + port.Load.Value);
        if (_isFinished || port.Soc.Value >= _targetSoc)
            power = Math.Min(power, port.Load.Value);

        double flowingSeconds = _connectedSeconds - _connectSeconds;
        return power <= 0 || flowingSeconds <= 0 ? 0 : flowingSeconds < seconds ? power * flowingSeconds / seconds : power;
    }

    public void ExchangeState(StateArchive state)
    {
        state.Value(ref _connectedSeconds);
        state.Value(ref _isFinished);
    }

    private double RegulatedCurrent(ChargerPort port, double rated)
    {
        if (Voltage is not { } target)
            return rated;
        double voltage = port.Voltage.Value, before = port.Current.Value;
        _isFinished |= _cutoffCurrent > 0 && voltage >= target * VoltageReached && before - (port.Load.Value / voltage) <= _cutoffCurrent;
        return Math.Min(rated, before + (rated * (target - voltage) / (_band * target)));
    }
}
