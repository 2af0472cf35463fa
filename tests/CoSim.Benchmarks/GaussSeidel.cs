using CoSim.Components.Traction;

namespace CoSim.Benchmarks;

/// <summary>
/// The method of Energies 2020, 13, 6271, eq. 5: each node in turn takes the voltage that balances its currents, given its
/// neighbours'. It visits only the conductors that exist, and stops on the same test of currents as <see cref="LoadFlow"/>.
/// </summary>
internal sealed class GaussSeidel
{
    public const int MostSweeps = 20_000;

    private readonly (int Node, double Conductance)[][] _links;
    private readonly LineDevice[][] _devices;
    private readonly double[] _start;
    private readonly double _tolerance;

    /// <summary>Copies the circuit that was last solved; <paramref name="start"/> has a voltage per device, or 0.</summary>
    public GaussSeidel(LoadFlow flow, double[] start, double tolerance)
    {
        Ladder.Stretch[] stretches = flow.Ladder.Stretches.ToArray();
        int[] nodes = [.. Enumerable.Range(0, flow.Ladder.Count + 1)];
        ILookup<int, int> devicesAt = Enumerable.Range(0, flow.Devices.Length).ToLookup(flow.NodeOf);
        _links =
        [
            .. nodes.Select(node => stretches.Where(stretch => stretch.From == node || stretch.To == node)
                .Select(stretch => (stretch.From + stretch.To - node, stretch.Conductance)).ToArray()),
        ];
        _devices = [.. nodes.Select(node => devicesAt[node].Select(index => flow.Devices[index])
            .Where(device => device.CanConduct).ToArray())];
        _start = [.. nodes.Select(node => devicesAt[node].Select(index => start[index]).FirstOrDefault(voltage => voltage > 0, 3600))];
        _tolerance = tolerance;
        Voltages = new double[nodes.Length];
    }

    public double[] Voltages { get; }

    /// <returns>The sweeps that it took, or null when it gave up.</returns>
    public int? Solve()
    {
        double[] voltages = Voltages;
        _start.CopyTo(voltages, 0);
        for (int sweep = 1; sweep <= MostSweeps; sweep++)
        {
            double worst = 0;
            for (int node = 1; node < voltages.Length; node++)
            {
                (double voltage, double inflow, double conductance) = (voltages[node], 0, 0);
                foreach ((int other, double link) in _links[node])
                    (inflow, conductance) = (inflow + (link * (voltages[other] - voltage)), conductance + link);
                foreach (ref readonly LineDevice device in _devices[node].AsSpan())
                {
                    (double current, double slope, _) = device.At(voltage);
                    (inflow, conductance) = (inflow - current, conductance + slope);
                }

                // A step stops at a threshold, or the node would leap to and fro across the ramp behind it.
                double next = voltage + (inflow / conductance);
                foreach (ref readonly LineDevice device in _devices[node].AsSpan())
                    next = (voltage - device.Threshold) * (next - device.Threshold) < 0 ? device.Threshold : next;
                (voltages[node], worst) = (next, double.MaxNative(worst, Math.Abs(inflow)));
            }

            if (worst <= _tolerance)
                return sweep;
        }

        return null;
    }
}
