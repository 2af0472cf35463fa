namespace CoSim.Components.Storage;

/// <summary>One cell as a Thevenin circuit, in SI. Curves are over state of charge.</summary>
internal sealed record CellModel(double Capacity, Curve OpenCircuitVoltage, Curve SeriesResistance, RcPair[] Pairs, CellLimits Limits)
{
    /// <summary>The series resistance while charging, where it differs.</summary>
    public Curve? ChargeResistance { get; init; }

    /// <summary>V0 in V. With it a pair drops V0 asinh(v_k / V0) in place of v_k: the form of the Butler-Volmer law.</summary>
    public double? SaturationVoltage { get; init; }

    public CellHysteresis? Hysteresis { get; init; }

    public CellThermal? Thermal { get; init; }

    internal static (string, Unit) OverSoc => ("soc", "1");

    public static CellModel Read(Settings cell)
    {
        cell.Allow("name", "description");
        var model = new CellModel(
            cell.Number("capacity", "Ah", "The charge between a state of charge of 0 and of 1.", Bounds.Positive),
            cell.Curve("ocv", OverSoc, ("voltage", "V"), "Open-circuit voltage.", Bounds.NonNegative),
            cell.Curve("r0", OverSoc, ("resistance", "Ohm"), "Series resistance.", Bounds.NonNegative),
            RcPair.ReadAll(cell),
            CellLimits.Read(cell))
        {
            ChargeResistance = OptionalCurve(cell, "r0_charge", ("resistance", "Ohm"), "Series resistance while charging.", "r0"),
            SaturationVoltage = cell.OptionalNumber(
                "rc_saturation", "mV", "Beyond about this drop, that of each pair grows less than in proportion.", Bounds.Positive),
            Hysteresis = CellHysteresis.Read(cell),
            Thermal = CellThermal.Read(cell),
        };
        if (!cell.HasErrors && model.OpenCircuitVoltage.X is var points && (points[0] < -0.5 || points[^1] > 1.5))
            cell.Error("ocv", "states of charge run from 0 to 1; write percentages as '50 %'");
        return model;
    }

    /// <summary>A curve over the state of charge, or null when its key is absent. The help shows what holds otherwise.</summary>
    internal static Curve? OptionalCurve(Settings cell, string key, (string, Unit) value, string description, string otherwise)
    {
        if (!cell.Has(key) && cell.Scope.Declarations is null)
        {
            cell.Allow(key);
            return null;
        }

        return cell.Curve(key, OverSoc, value, description, Bounds.NonNegative, otherwise);
    }
}

/// <summary>A resistor and a capacitor in parallel. It has either a capacitance or a <see cref="TimeConstant"/>.</summary>
internal sealed record RcPair(Curve Resistance, Curve? Capacitance)
{
    public Curve? TimeConstant { get; init; }

    /// <summary>The resistance while charging, where it differs. The time constant stays that of discharge.</summary>
    public Curve? ChargeResistance { get; init; }

    public bool IsConstant =>
        Resistance.IsConstant && (TimeConstant ?? Capacitance!).IsConstant && ChargeResistance is null or { IsConstant: true };

    public static RcPair[] ReadAll(Settings cell) => [.. cell.Groups("rc", "Resistor-capacitor pairs in series with r0.").Select(Read)];

    private static RcPair Read(Settings pair)
    {
        Curve resistance = pair.Curve("r", CellModel.OverSoc, ("resistance", "Ohm"), "The pair's resistance.", Bounds.NonNegative);
        Curve? capacitance = CellModel.OptionalCurve(pair, "c", ("capacitance", "F"), "The pair's capacitance.", "tau / r");
        Curve? timeConstant = CellModel.OptionalCurve(pair, "tau", ("time", "s"), "The pair's time constant, in place of c.", "r * c");
        if (pair.Has("c") == pair.Has("tau") && pair.Scope.Declarations is null)
            pair.Error("c", "give the capacitance 'c' or the time constant 'tau', and not both");
        else if (!pair.HasErrors && (timeConstant ?? capacitance)!.Y.Contains(0))
            pair.Error(timeConstant is null ? "c" : "tau", "must be above 0");
        return new RcPair(resistance, capacitance ?? (timeConstant is null ? Curve.Constant(1) : null))
        {
            TimeConstant = timeConstant,
            ChargeResistance = CellModel.OptionalCurve(pair, "r_charge", ("resistance", "Ohm"), "Its resistance while charging.", "r"),
        };
    }
}

/// <summary>What one cell may be asked for. Both currents are positive.</summary>
internal sealed record CellLimits(double MinVoltage, double MaxVoltage, double MaxDischargeCurrent, double MaxChargeCurrent)
{
    public static CellLimits Read(Settings cell)
    {
        double Most(string key, Unit unit, string description, Bounds bounds) =>
            cell.OptionalNumber(key, unit, description, bounds) ?? double.MaxValue;
        var limits = new CellLimits(
            cell.Number("min_voltage", "V", "Discharge is limited to keep the terminal voltage above this.", Bounds.NonNegative, "0 V"),
            Most("max_voltage", "V", "Charge is limited to keep the terminal voltage below this.", Bounds.Positive),
            Most("max_discharge_current", "A", "The highest discharge current.", Bounds.NonNegative),
            Most("max_charge_current", "A", "The highest charge current.", Bounds.NonNegative));
        if (!cell.HasErrors && limits.MinVoltage >= limits.MaxVoltage)
            cell.Error("min_voltage", "must be below max_voltage");
        return limits;
    }
}
