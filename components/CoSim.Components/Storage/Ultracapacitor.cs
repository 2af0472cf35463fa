using CoSim.Scenarios;

namespace CoSim.Components.Storage;

/// <summary>
/// A pack of capacitors with series resistance: <c>C dU/dt = -I</c> and <c>V = U - R I</c>, with C in F and R in Ohm. The state of
/// charge is U over the rated voltage, so the energy goes with its square. It is a Thevenin cell with a straight OCV line.
/// </summary>
public sealed class Ultracapacitor(Settings settings)
    : CellPack(settings, ReadCell(settings.Group("cell", "One cell: its keys, or the path of a cell file.")))
{
    internal static ComponentType Type { get; } =
        new("ultracapacitor", "A pack of capacitors with series resistance.", settings => new Ultracapacitor(settings))
        {
            Family = "Storage",
        };

    internal static CellModel ReadCell(Settings cell)
    {
        cell.Allow("name", "description");
        double capacitance = cell.Number("capacitance", "F", "Capacitance.", Bounds.Positive);
        double rated = cell.Number("rated_voltage", "V", "The voltage at a state of charge of 1.", Bounds.Positive);
        double resistance = cell.Number("r0", "Ohm", "Series resistance.", Bounds.NonNegative);
        var voltage = new Curve([0, 1], [0, rated]);
        return new CellModel(capacitance * rated, voltage, Curve.Constant(resistance), RcPair.ReadAll(cell), CellLimits.Read(cell))
        {
            Thermal = CellThermal.Read(cell),
        };
    }
}
