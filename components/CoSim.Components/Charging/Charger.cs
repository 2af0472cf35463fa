using CoSim.Scenarios;

namespace CoSim.Components.Charging;

/// <summary>A DC charger: <see cref="ChargeRegulator"/> sets its power P, and the grid gives P / efficiency + standby_power.</summary>
internal sealed class Charger : Component
{
    private readonly double _standbyPower;
    private bool _isIdle;

    public Charger(Settings settings)
        : base(settings)
    {
        Regulator = new ChargeRegulator(settings);
        Efficiency = settings.Number("efficiency", "%", "DC power over grid power.", Bounds.Efficiency, "95 %");
        _standbyPower = settings.Number("standby_power", "W", "Taken from the grid at all times.", Bounds.NonNegative, "0 W");
        Port = new ChargerPort(this, Energy);
    }

    public static ComponentType Type { get; } = new(
        "charger", "A DC charger: constant power, constant current or CC-CV.", settings => new Charger(settings))
    { Family = "Charging" };

    public ChargerPort Port { get; }

    public ChargeRegulator Regulator { get; }

    public double Efficiency { get; }

    /// <summary>What the grid gives for a DC power, both in W.</summary>
    public double GridPowerFor(double power) => power == 0 ? _standbyPower : (power / Efficiency) + _standbyPower;

    protected override string? Check(RunSchedule schedule) => Regulator.Objection(Port);

    protected override void Step(in StepInterval step)
    {
        // Most steps are spent away from the charger, and change nothing after the first.
        bool wasIdle = _isIdle;
        _isIdle = !Port.Connected.IsOn && _standbyPower == 0;
        if (_isIdle && wasIdle)
            return;
        double power = Regulator.NextPower(Port, step.Seconds);
        Port.Publish(power, GridPowerFor(power), step.Seconds);
    }

    protected override void ExchangeState(StateArchive state)
    {
        state.Value(ref _isIdle);
        Regulator.ExchangeState(state);
    }
}
