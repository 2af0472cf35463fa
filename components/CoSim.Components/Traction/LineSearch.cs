namespace CoSim.Components.Traction;

/// <summary>
/// Shortens a Newton step to the lowest co-content on its way. The co-content is half the line's loss plus the integral of each
/// device's current over its voltage; its gradient is the current that each node lacks, so only currents need be computed.
/// </summary>
internal sealed class LineSearch(LoadFlow flow)
{
    private const int Halvings = 40;
    private readonly double[] _start = new double[flow.Devices.Length + 1];
    private readonly double[] _step = new double[flow.Devices.Length + 1];

    /// <summary>Notes the ladder's voltages as the end of a step.</summary>
    public void Propose()
    {
        for (int node = 1; node <= flow.Ladder.Count; node++)
            _step[node] = flow.Ladder.Nodes[node].Voltage - _start[node];
    }

    /// <summary>Moves the voltages along the step, to at most <paramref name="top"/>. The first call starts afresh from there.</summary>
    public void Advance(double top, bool isFirst)
    {
        double share = isFirst ? 0 : BestShare();
        for (int node = 1; node <= flow.Ladder.Count; node++)
            flow.Ladder.Nodes[node].Voltage = _start[node] = isFirst ? top : Math.Min(_start[node] + (share * _step[node]), top);
    }

    private double BestShare()
    {
        (double low, double high) = (0, 1);
        if (Descends(high))
            return high;
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = Descends(middle) ? (middle, high) : (low, middle);
        }

        // The far side, so that a device which stopped the step at a kink has changed its zone.
        return high;
    }

    private bool Descends(double share)
    {
        double VoltageAt(int node) => _start[node] + (share * _step[node]);

        double slope = 0;
        foreach ((int from, int to, double conductance) in flow.Ladder.Stretches)
            slope += conductance * (VoltageAt(from) - VoltageAt(to)) * (_step[from] - _step[to]);
        for (int index = 0; index < flow.Devices.Length; index++)
        {
            if (flow.NodeOf(index) is > 0 and var node && flow.Devices[index].CanConduct)
                slope += flow.Devices[index].At(VoltageAt(node)).Current * _step[node];
        }

        return slope <= 0;
    }
}
