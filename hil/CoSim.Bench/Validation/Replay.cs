using CoSim.Bench.Cyclers;
using CoSim.Components.Storage;

namespace CoSim.Bench.Validation;

/// <summary>
/// A test's measured current played through a cell model, open loop and at the test's own times. The cell's limits do not apply:
/// the current is a fact. A cell with a heat capacity warms by itself from the first logged temperature; one without follows the log.
/// </summary>
internal sealed class Replay
{
    /// <summary>Stands for no time at all, which a step cannot have.</summary>
    public const double Instant = 1e-9;

    public Replay(CellModel cell, CyclerLog log, double initialSoc, double dischargeGain = 1, double chargeGain = 1)
    {
        (Log, Voltage, Soc) = (log, new double[log.Count], new double[log.Count]);
        InitialSoc = initialSoc;
        Temperature = cell.Thermal?.HeatCapacity is null ? null : new double[log.Count];
        var circuit = new CellCircuit(cell, initialSoc);
        circuit.Temperature = circuit.Ambient = log.Temperature?[0] ?? circuit.Ambient;
        foreach (CurrentStep step in log.Steps())
        {
            if (Temperature is null && log.Temperature is { } measured)
                circuit.Temperature = circuit.Ambient = measured[step.Row];
            circuit.Prepare(Math.Max(step.Seconds, Instant));
            circuit.Advance(step.Current * (step.Current > 0 ? dischargeGain : chargeGain));
            (Voltage[step.Row], Soc[step.Row]) = (circuit.Voltage, circuit.Soc);
            Temperature?[step.Row] = circuit.Temperature;
        }

        Residual = [.. Voltage.Zip(log.Voltage, (model, measurement) => model - measurement)];
        Error = VoltageError.Of(Residual);
    }

    public CyclerLog Log { get; }

    public double InitialSoc { get; }

    /// <summary>The model's, per row.</summary>
    public double[] Voltage { get; }

    public double[] Soc { get; }

    /// <summary>Null unless the model warms by itself.</summary>
    public double[]? Temperature { get; }

    /// <summary>Model less measurement.</summary>
    public double[] Residual { get; }

    public VoltageError Error { get; }

    /// <summary>The error in each tenth of the state of charge that the test visits, from full to empty.</summary>
    public IEnumerable<(double From, double To, VoltageError Error)> Bands() =>
        Enumerable.Range(0, Log.Count).GroupBy(row => (int)Math.Clamp(10 * Soc[row], 0, 9)).OrderByDescending(band => band.Key)
            .Select(band => (band.Key / 10.0, (band.Key + 1) / 10.0, VoltageError.Of([.. band.Select(row => Residual[row])])));
}

/// <summary>Residuals in V, each row counting once.</summary>
internal readonly record struct VoltageError(int Rows, double Rms, double Max, double Mean)
{
    public static VoltageError Of(double[] residuals) =>
        new(residuals.Length, Math.Sqrt(residuals.Average(value => value * value)), residuals.Max(Math.Abs), residuals.Average());
}
