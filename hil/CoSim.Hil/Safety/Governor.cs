using CoSim.Hil.Devices;

namespace CoSim.Hil.Safety;

/// <summary>What the simulation asks of the thing under test: a current in A or a power in W. Positive discharges.</summary>
internal readonly record struct Demand(double Value, bool IsPower);

/// <summary>What the scenario allows, beside the bench's limits: the replaced model's ratings at the scale of the test.</summary>
/// <param name="Resistance">A first guess in Ohm, until one is measured.</param>
/// <param name="Voltage">The model's voltage window.</param>
/// <param name="Current">From the most charge (negative) to the most discharge current.</param>
/// <param name="Charge">From the most charge that may be put in (negative) to the most that may be taken out, in C.</param>
internal sealed record Envelope(
    double? Resistance, (double Low, double High) Voltage, (double Low, double High) Current, (double Low, double High) Charge)
{
    private static readonly (double, double) s_any = (double.NegativeInfinity, double.PositiveInfinity);

    public static Envelope Unbounded { get; } = new(null, s_any, s_any, s_any);
}

/// <summary>
/// Turns a demand into a current that is safe to set. It sees the thing under test as V = E - R I, with E from the last reading
/// and R from the readings around each change of current. It only ever narrows the bench's current limits; trips do not rely on it.
/// </summary>
internal sealed class Governor(Limits limits, Envelope envelope)
{
    private double? _resistance = envelope.Resistance;
    private (double Low, double High) _voltage = (limits.LowerVoltage, limits.UpperVoltage);
    private Reading _last;

    private double Resistance => _resistance ?? 0;

    private double Source => _last.Voltage + (Resistance * _last.Current);

    /// <summary>Starts from a reading at rest. The model's voltage window does not apply to a cell of another kind.</summary>
    public void Begin(in Reading rest)
    {
        _last = rest;
        if (rest.Voltage >= envelope.Voltage.Low - limits.VoltageMargin && rest.Voltage <= envelope.Voltage.High + limits.VoltageMargin)
            _voltage = (Math.Max(_voltage.Low, envelope.Voltage.Low), Math.Min(_voltage.High, envelope.Voltage.High));
    }

    public void Observe(in Reading reading)
    {
        double change = reading.Current - _last.Current;
        if (Math.Abs(change) > 0.05 * limits.LargerCurrent && (_last.Voltage - reading.Voltage) / change is >= 0 and double seen)
            _resistance = _resistance is { } known ? (0.7 * known) + (0.3 * seen) : seen;
        _last = reading;
    }

    /// <summary>The currents that may flow for <paramref name="seconds"/> once <paramref name="charge"/> C have been taken out.</summary>
    public (double Low, double High) Range(double charge, double seconds)
    {
        // While R is unknown it is taken to be large, so that a voltage limit is approached in small steps.
        double scale = (limits.MaxVoltage - limits.MinVoltage) / limits.LargerCurrent;
        double resistance = Math.Max(_resistance ?? (0.5 * scale), 0.001 * scale);
        double ToReach(double voltage) => _last.Current + ((_last.Voltage - voltage) / resistance);
        double low = Math.Max(Math.Max(ToReach(_voltage.High), envelope.Current.Low), (envelope.Charge.Low - charge) / seconds);
        double high = Math.Min(Math.Min(ToReach(_voltage.Low), envelope.Current.High), (envelope.Charge.High - charge) / seconds);

        // Past E / 2R, more current gives less power.
        high = Resistance > 0 ? Math.Min(high, Source / (2 * Resistance)) : high;
        return (low < 0 ? Math.Max(low, -limits.ChargeClamp) : 0, high > 0 ? Math.Min(high, limits.DischargeClamp) : 0);
    }

    public double PowerAt(double current) => current * (Source - (Resistance * current));

    /// <summary>The current that meets a demand, before any limit.</summary>
    public double CurrentFor(Demand demand)
    {
        if (!demand.IsPower)
            return demand.Value;
        double source = Math.Max(Source, 0.01 * limits.MaxVoltage);
        return 2 * demand.Value / (source + Math.Sqrt(Math.Max(0, (source * source) - (4 * Resistance * demand.Value))));
    }

    /// <summary>
    /// Moves a setpoint toward what is wanted by at most <paramref name="most"/>. A limit that has closed in wins over the ramp.
    /// </summary>
    public static double Approach(double setpoint, double wanted, double most, (double Low, double High) range)
    {
        double next = Math.Clamp(Math.Clamp(wanted, setpoint - most, setpoint + most), range.Low, range.High);
        return double.IsFinite(next) ? next : throw new SimulationException("the demand is not a number");
    }
}
