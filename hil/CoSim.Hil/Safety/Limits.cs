using CoSim.Hil.Devices;

namespace CoSim.Hil.Safety;

/// <summary>
/// What the thing under test must never see, in SI. A reading past one of these trips. Setpoints and the device's regulation stay a
/// margin inside them, so that working at a limit does not trip on noise.
/// </summary>
internal sealed record Limits(double MinVoltage, double MaxVoltage, double MaxChargeCurrent, double MaxDischargeCurrent)
{
    private const double VoltageShare = 0.01;
    private const double CurrentShare = 0.005;
    private const double RampSeconds = 0.2;

    public double? MinTemperature { get; init; }

    public double? MaxTemperature { get; init; }

    public double VoltageMargin { get; init; } = VoltageShare * (MaxVoltage - MinVoltage);

    /// <summary>Null for a share of each limit.</summary>
    public double? CurrentMargin { get; init; }

    /// <summary>The fastest change of the setpoint, in A/s.</summary>
    public double Ramp { get; init; } = Math.Max(MaxChargeCurrent, MaxDischargeCurrent) / RampSeconds;

    public double UpperVoltage => MaxVoltage - VoltageMargin;

    public double LowerVoltage => MinVoltage + VoltageMargin;

    public double LargerCurrent => Math.Max(MaxChargeCurrent, MaxDischargeCurrent);

    /// <summary>A current reading up to this size counts as none.</summary>
    public double ZeroBand => CurrentMargin ?? (CurrentShare * LargerCurrent);

    public double ChargeTrip => MaxChargeCurrent > 0 ? MaxChargeCurrent : ZeroBand;

    public double DischargeTrip => MaxDischargeCurrent > 0 ? MaxDischargeCurrent : ZeroBand;

    public double ChargeClamp => Math.Max(0, MaxChargeCurrent - (CurrentMargin ?? (CurrentShare * MaxChargeCurrent)));

    public double DischargeClamp => Math.Max(0, MaxDischargeCurrent - (CurrentMargin ?? (CurrentShare * MaxDischargeCurrent)));

    public bool WatchesTemperature => MinTemperature is not null || MaxTemperature is not null;

    public static Limits Read(Settings keys)
    {
        var plausible = new Bounds(200, 450);
        var limits = new Limits(
            keys.Number("min_voltage", "V", "The lowest terminal voltage of what is under test.", new Bounds(0, 1e5)),
            keys.Number("max_voltage", "V", "Its highest terminal voltage.", new Bounds(0, 1e5, ExcludesMin: true)),
            keys.Number("max_charge_current", "A", "Its highest charge current; 0 A forbids charging.", new Bounds(0, 1e5)),
            keys.Number("max_discharge_current", "A", "Its highest discharge current; 0 A forbids discharging.", new Bounds(0, 1e5)))
        {
            MinTemperature =
                keys.OptionalNumber("min_temperature", "degC", "Its lowest temperature. The device must measure it.", plausible),
            MaxTemperature =
                keys.OptionalNumber("max_temperature", "degC", "Its highest temperature. The device must measure it.", plausible),
            CurrentMargin = keys.OptionalNumber(
                "current_margin", "A", "Setpoints stay this far inside the limits. Default: 0.5 % of each.", Bounds.Positive),
        };
        limits = limits with
        {
            VoltageMargin = keys.OptionalNumber(
                "voltage_margin", "V", "Regulation stays this far inside the limits. Default: 1 % of their span.", Bounds.Positive)
                ?? limits.VoltageMargin,
            Ramp = keys.OptionalNumber("ramp", "A/s", "The fastest change of current. Default: the larger limit in 0.2 s.", Bounds.Positive)
                ?? limits.Ramp,
        };
        if (!keys.HasErrors && limits.FindContradiction() is var (key, objection))
            keys.Error(key, objection);
        return limits;
    }

    /// <summary>Says which limit a reading is past; null when it is within all. A value that is not a number is past them.</summary>
    public string? Violation(in Reading reading)
    {
        // An open output reads a little below zero at times.
        if (!(reading.Voltage >= (MinVoltage > 0 ? MinVoltage : -VoltageMargin)))
            return Invariant($"the voltage of {reading.Voltage:G6} V is below min_voltage, {MinVoltage:G6} V");
        if (!(reading.Voltage <= MaxVoltage))
            return Invariant($"the voltage of {reading.Voltage:G6} V is above max_voltage, {MaxVoltage:G6} V");
        if (!(reading.Current <= DischargeTrip))
            return Invariant($"the current of {reading.Current:G6} A is above max_discharge_current, {MaxDischargeCurrent:G6} A");
        if (!(-reading.Current <= ChargeTrip))
            return Invariant($"the current of {-reading.Current:G6} A is above max_charge_current, {MaxChargeCurrent:G6} A");
        if (!WatchesTemperature)
            return null;
        if (reading.Temperature is not { } kelvin || double.IsNaN(kelvin))
            return "a temperature limit is set, but the device reports no temperature";
        return kelvin > MaxTemperature ? $"the temperature of {Celsius(kelvin)} is above max_temperature, {Celsius(MaxTemperature.Value)}"
            : kelvin < MinTemperature ? $"the temperature of {Celsius(kelvin)} is below min_temperature, {Celsius(MinTemperature.Value)}"
            : null;
    }

    public override string ToString() =>
        Invariant($"{MinVoltage:G6} to {MaxVoltage:G6} V, charge {MaxChargeCurrent:G6} A, discharge {MaxDischargeCurrent:G6} A")
        + Invariant($", ramp {Ramp:G4} A/s")
        + (MinTemperature is { } min ? $", from {Celsius(min)}" : "") + (MaxTemperature is { } max ? $", up to {Celsius(max)}" : "");

    private static string Celsius(double kelvin) => Quantity.FromSi(kelvin, "degC").ToString("G4");

    private (string, string)? FindContradiction() =>
        MinVoltage >= MaxVoltage ? ("min_voltage", "must be below max_voltage")
        : LargerCurrent == 0 ? ("max_charge_current", "with both current limits at 0 A, there is nothing to test")
        : VoltageMargin > 0.1 * (MaxVoltage - MinVoltage)
            ? ("voltage_margin", "must be at most a tenth of the span between the voltage limits")
        : CurrentMargin > 0.1 * LargerCurrent ? ("current_margin", "must be at most a tenth of the larger current limit")
        : MinTemperature >= MaxTemperature ? ("min_temperature", "must be below max_temperature")
        : null;
}
