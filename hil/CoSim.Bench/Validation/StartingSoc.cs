using CoSim.Bench.Cyclers;
using CoSim.Components.Storage;

namespace CoSim.Bench.Validation;

/// <summary>The state of charge at which a model shows a test's first voltage. No later row is looked at.</summary>
internal static class StartingSoc
{
    // In capacities per hour: a current below this leaves a cell as good as at rest.
    private const double RestRate = 0.03;
    private const double LongestAveraged = 10;

    // In voltages per full charge: below it, 10 mV of a cell's voltage are 5 % of its charge.
    private const double FlatSlope = 0.06;

    public static double Find(CellModel cell, CyclerLog log, ICollection<string> warnings)
    {
        // The first seconds of a rest are averaged against noise.
        double restCurrent = RestRate * cell.Capacity / 3600;
        int rows = Math.Max(
            1, log.Current.TakeWhile((current, row) => Math.Abs(current) <= restCurrent && log.Time[row] <= LongestAveraged).Count());
        double voltage = log.Voltage.Take(rows).Average(), current = log.Current.Take(rows).Average();
        double At(double soc)
        {
            var circuit = new CellCircuit(cell, soc);
            circuit.Temperature = circuit.Ambient = log.Temperature?[0] ?? circuit.Ambient;
            circuit.Prepare(Math.Max(log.Flow.LeadIn, Replay.Instant));
            circuit.Advance(current);
            return circuit.Voltage;
        }

        const string Fix = "give --initial-soc if it is known";
        (double least, double most) = (Math.Min(0, cell.OpenCircuitVoltage.X[0]), Math.Max(1, cell.OpenCircuitVoltage.X[^1]));
        if (Math.Abs(current) > restCurrent)
            warnings.Add($"the test starts under load, so its state of charge is only estimated; {Fix}");
        if (Math.Max(At(least) - voltage, voltage - At(most)) > 0.005 * At(most))
        {
            warnings.Add(
                $"the first voltage, {new Quantity(voltage, "V")}, lies outside the cell's range of {new Quantity(At(least), "V")} to "
                + $"{new Quantity(At(most), "V")}; is this a test of one such cell?");
        }

        (double low, double high) = (least, most);
        for (int halving = 0; halving < 50; halving++)
            (low, high) = At((low + high) / 2) <= voltage ? ((low + high) / 2, high) : (low, (low + high) / 2);
        (double below, double above) = (Math.Max(least, low - 0.05), Math.Min(most, low + 0.05));
        if ((At(above) - At(below)) / (above - below) < FlatSlope * At(low))
            warnings.Add($"the open-circuit voltage is nearly flat where the test starts, so it says little of the state of charge; {Fix}");
        return low;
    }
}
