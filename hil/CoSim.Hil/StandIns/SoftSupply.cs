using CoSim.Components.Storage;
using CoSim.Hil.Benches;

namespace CoSim.Hil.StandIns;

/// <summary>What a supply has been told, in SI. It knows nothing of the bench file: what was not written does not protect.</summary>
internal sealed record SupplyRegisters
{
    public double ChargeCurrent { get; init; }

    public double DischargeCurrent { get; init; }

    /// <summary>The current tapers to hold the voltage within these.</summary>
    public (double Low, double High) Regulation { get; init; } = (0, double.MaxValue);

    public (double Low, double High) VoltageTrips { get; init; } = (double.NegativeInfinity, double.PositiveInfinity);

    public (double Charge, double Discharge) CurrentTrips { get; init; } = (double.PositiveInfinity, double.PositiveInfinity);

    public double Watchdog { get; init; } = double.PositiveInfinity;
}

/// <summary>
/// The power stage of a stand-in with a cell model on its terminals: constant current, voltage limits, trips and a watchdog.
/// </summary>
internal sealed class SoftSupply(ModuleModel model)
{
    public const string WatchdogCause = "watchdog";
    private const double LongestStep = 0.25;
    private const double ShortestStep = 1e-9;

    private CellCircuit _circuit = model.CreateCircuit();
    private (double Low, double High) _regulation = (0, double.MaxValue);
    private double _fed;

    /// <summary>Raised with the time, whether the output is now on, and why.</summary>
    public event Action<double, bool, string>? Switched;

    public SupplyRegisters Registers { get; set; } = new();

    public double Now { get; private set; }

    public bool IsOn { get; private set; }

    /// <summary>Why it last switched itself off, until that is cleared.</summary>
    public string? Alarm { get; set; }

    public double Voltage => model.Series * _circuit.Voltage;

    /// <summary>Positive discharges.</summary>
    public double Current { get; private set; }

    public double Soc => _circuit.Soc;

    public void FeedWatchdog() => _fed = Now;

    public void Switch(bool on, string cause)
    {
        if (on == IsOn)
            return;
        (IsOn, Current) = (on, 0);
        Switched?.Invoke(Now, on, cause);
    }

    public void AdvanceTo(double time)
    {
        while (Now < time)
        {
            double expiry = IsOn ? Math.Max(Now, _fed + Registers.Watchdog) : double.PositiveInfinity;
            double next = Math.Min(IsOn ? Math.Min(time, Now + LongestStep) : time, expiry);
            if (next - Now > ShortestStep)
                Flow(next - Now);
            Now = next;
            if (IsOn && (next == expiry ? WatchdogCause : FindTrip()) is { } cause)
                Switch(false, Alarm = cause);
        }
    }

    private string? FindTrip() =>
        Voltage > Registers.VoltageTrips.High ? "over-voltage"
        : Voltage < Registers.VoltageTrips.Low ? "under-voltage"
        : Current > Registers.CurrentTrips.Discharge || -Current > Registers.CurrentTrips.Charge ? "over-current"
        : null;

    private void Flow(double seconds)
    {
        if (Registers.Regulation != _regulation)
            Regulate(Registers.Regulation);
        _circuit.Prepare(seconds);
        double discharge = IsOn && Registers.DischargeCurrent > 0
            ? Math.Min(Registers.DischargeCurrent, model.Parallel * _circuit.Limit(1).Current)
            : 0;
        double charge = IsOn && Registers.ChargeCurrent > 0
            ? Math.Min(Registers.ChargeCurrent, -model.Parallel * _circuit.Limit(-1).Current)
            : 0;
        Current = discharge - charge;
        _circuit.Advance(Current / model.Parallel);
    }

    // A circuit's limits are fixed, so its state moves to one that has the new limits.
    private void Regulate((double Low, double High) regulation)
    {
        using var state = new MemoryStream();
        _circuit.ExchangeState(new StateArchive(state, isRestoring: false));
        state.Position = 0;
        _circuit = model.CreateCircuit(regulation.Low, regulation.High);
        _circuit.ExchangeState(new StateArchive(state, isRestoring: true));
        _regulation = regulation;
    }
}
