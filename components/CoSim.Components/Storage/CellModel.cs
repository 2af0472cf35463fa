namespace CoSim.Components.Storage;

/// <summary>One cell as a Thevenin circuit, in SI. Curves are over state of charge.</summary>
internal sealed record CellModel(double Capacity, Curve OpenCircuitVoltage, Curve SeriesResistance, RcPair[] Pairs, CellLimits Limits)
{
    public static CellModel Read(Settings cell)
    {
        cell.Allow("name", "description");
        (string, Unit) soc = ("soc", "1");
        var model = new CellModel(
            cell.Number("capacity", "Ah", "The charge between a state of charge of 0 and of 1.", Bounds.Positive),
            cell.Curve("ocv", soc, ("voltage", "V"), "Open-circuit voltage.", Bounds.NonNegative),
            cell.Curve("r0", soc, ("resistance", "Ohm"), "Series resistance.", Bounds.NonNegative),
            [
                .. cell.Groups("rc", "Resistor-capacitor pairs in series with r0.").Select(pair => new RcPair(
                    pair.Curve("r", soc, ("resistance", "Ohm"), "The pair's resistance.", Bounds.NonNegative),
                    pair.Curve("c", soc, ("capacitance", "F"), "The pair's capacitance.", Bounds.Positive))),
            ],
            CellLimits.Read(cell));
        if (!cell.HasErrors && model.OpenCircuitVoltage.X is var points && (points[0] < -0.5 || points[^1] > 1.5))
            cell.Error("ocv", "states of charge run from 0 to 1; write percentages as '50 %'");
        return model;
    }
}

internal sealed record RcPair(Curve Resistance, Curve Capacitance);

/// <summary>What one cell may be asked for. Both currents are positive.</summary>
internal sealed record CellLimits(double MinVoltage, double MaxVoltage, double MaxDischargeCurrent, double MaxChargeCurrent)
{
    public static CellLimits Read(Settings cell)
    {
        var limits = new CellLimits(
            cell.Number("min_voltage", "V", "Discharge is limited to keep the terminal voltage above this.", Bounds.NonNegative, "0 V"),
            cell.OptionalNumber("max_voltage", "V", "Charge is limited to keep the terminal voltage below this.", Bounds.Positive) ?? double.MaxValue,
            cell.OptionalNumber("max_discharge_current", "A", "The highest discharge current.", Bounds.NonNegative) ?? double.MaxValue,
            cell.OptionalNumber("max_charge_current", "A", "The highest charge current.", Bounds.NonNegative) ?? double.MaxValue);
        if (!cell.HasErrors && limits.MinVoltage >= limits.MaxVoltage)
            cell.Error("min_voltage", "must be below max_voltage");
        return limits;
    }
}
