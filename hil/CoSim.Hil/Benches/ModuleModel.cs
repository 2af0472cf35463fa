using CoSim.Components.Storage;

namespace CoSim.Hil.Benches;

/// <summary>
/// A model of the thing under test: V = series * V_cell and I = parallel * I_cell. A fraction in parallel is a smaller cell.
/// </summary>
internal sealed record ModuleModel(CellModel Cell, double Series, double Parallel, double InitialSoc)
{
    /// <summary>The series resistance at the start, in Ohm.</summary>
    public double Resistance => Cell.SeriesResistance.At(InitialSoc) * Series / Parallel;

    public double RestVoltage => Cell.OpenCircuitVoltage.At(InitialSoc) * Series;

    /// <summary>A circuit that nothing but the given voltages limits: a real cell does not refuse to be overcharged.</summary>
    public CellCircuit CreateCircuit(double lowVoltage = 0, double highVoltage = double.MaxValue)
    {
        var limits = new CellLimits(lowVoltage / Series, highVoltage / Series, double.MaxValue, double.MaxValue);
        return new CellCircuit(Cell with { Limits = limits }, InitialSoc, minSoc: -1e3, maxSoc: 1e3);
    }
}
