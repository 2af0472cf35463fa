namespace CoSim.Components.Traction;

/// <summary>
/// Solves a DC line: the voltages at which the currents of its <see cref="Devices"/> and its conductors balance at every node.
/// It is Newton's method on a <see cref="Ladder"/>, started from each device's last voltage. Should the devices' zones not settle,
/// steps are shortened so that each lowers the circuit's co-content, whose minima are the stable solutions.
/// </summary>
internal sealed class LoadFlow
{
    /// <summary>Positions lie within this many metres of zero.</summary>
    public const double Extent = 1e8;

    private const int FullSteps = 12;
    private const int IndexBits = 22;
    private const long IndexMask = (1 << IndexBits) - 1;

    private readonly int _tracks;
    private readonly double _resistance;

    // Millimetres, track and index of each device in one sortable number. Places that round alike share a node.
    private readonly long[] _order;
    private readonly int[] _nodeOf;
    private readonly Tangent[] _tangents;
    private readonly LineSearch _search;
    private int _tangentCount;
    private bool _isOrdered;

    /// <param name="devices">At least one joins all tracks. The caller changes them between solves.</param>
    /// <param name="tracks">1 or 2.</param>
    /// <param name="resistance">Of one track's contact line and return, in Ohm/m.</param>
    public LoadFlow(LineDevice[] devices, int tracks, double resistance)
    {
        (Devices, _tracks, _resistance) = (devices, tracks, resistance);
        Ladder = new Ladder(devices.Length);
        _order = new long[devices.Length];
        _nodeOf = new int[devices.Length];
        _tangents = new Tangent[devices.Length];
        _search = new LineSearch(this);
        for (int index = 0; index < _order.Length; index++)
            _order[index] = index;
    }

    public LineDevice[] Devices { get; }

    public Ladder Ladder { get; }

    /// <summary>The current, in A, by which a device may differ from what the line brings it.</summary>
    public double Tolerance { get; init; } = 1e-6;

    public int MostIterations { get; init; } = 200;

    /// <summary>How many the last solve took.</summary>
    public int Iterations { get; private set; }

    /// <summary>The node of a device that is on the line.</summary>
    public int NodeOf(int device) => _nodeOf[device];

    /// <summary>Sets the voltage and current of every device.</summary>
    /// <exception cref="SimulationException">It did not converge; the message names the place.</exception>
    public void Solve()
    {
        Sort();
        double top = Connect();
        Ladder.Node[] nodes = Ladder.Nodes;
        Span<Ladder.Node> used = nodes.AsSpan(0, Ladder.Count + 1);
        foreach (ref Ladder.Node node in used[1..])
            node.Voltage = node.Voltage > 0 && node.Voltage < top ? node.Voltage : top;

        Iterations = 0;
        if (top > 0)
            Iterate(used, top);
        for (int index = 0; index < Devices.Length; index++)
            Devices[index].Voltage = nodes[_nodeOf[index]].Voltage;
    }

    // Trains move little in a step, so the last order is nearly right and insertion takes linear time.
    private void Sort()
    {
        long[] order = _order;
        for (int place = 0; place < order.Length; place++)
        {
            long index = order[place] & IndexMask;
            ref readonly LineDevice device = ref Devices[index];
            long millimetres = double.ConvertToIntegerNative<long>(Math.Round(device.Position * 1000));
            long key = (((millimetres << 2) + device.Track) << IndexBits) + index;
            int free = place;
            for (; _isOrdered && free > 0 && order[free - 1] > key; free--)
                order[free] = order[free - 1];
            order[free] = key;
        }

        if (!_isOrdered)
            Array.Sort(order);
        _isOrdered = true;
    }

    /// <returns>The highest threshold of any source, which no voltage can pass; 0 on a dead line.</returns>
    private double Connect()
    {
        Ladder.Clear(_tracks, _resistance);
        double top = 0;
        int count = 0;
        foreach (long key in _order)
        {
            int index = (int)(key & IndexMask);
            ref LineDevice device = ref Devices[index];
            device.Current = 0;
            double position = (key >> (IndexBits + 2)) * 1e-3;
            int node = _nodeOf[index] = device.Track == LineDevice.Absent ? 0 : Ladder.NodeAt(position, device.Track);
            if (node == 0)
                continue;
            if (device.Voltage > 0)
                Ladder.Nodes[node].Voltage = device.Voltage;
            if (!device.CanConduct)
                continue;
            _tangents[count++] = new Tangent { Device = index, Node = node };
            if (device.Direction < 0 && device.Threshold > top)
                top = device.Threshold;
        }

        _tangentCount = count;
        return top;
    }

    private void Iterate(Span<Ladder.Node> nodes, double top)
    {
        int worst = Linearize().Device;
        while (++Iterations <= MostIterations)
        {
            bool isExact = Ladder.Solve(0.1 * top, Tolerance);
            bool isCareful = Iterations >= FullSteps;
            if (isCareful)
                _search.Propose();
            foreach (ref Ladder.Node node in nodes)
            {
                if (node.Voltage > top)
                    (isExact, node.Voltage) = (isExact && node.Voltage - top < 1e-12 * top, top);
            }

            (double mismatch, worst) = Linearize();
            if (isExact && mismatch <= Tolerance)
                return;
            if (isCareful)
            {
                _search.Advance(top, isFirst: Iterations == FullSteps);
                foreach (ref Tangent tangent in _tangents.AsSpan(0, _tangentCount))
                    (tangent.Zone, nodes[tangent.Node].Shunt, nodes[tangent.Node].Injection) = (DeviceZone.Ramp, 0, 0);
                Linearize();
            }
        }

        ref readonly LineDevice device = ref Devices[worst];
        throw new SimulationException(
            FormattableString.Invariant($"the load flow did not converge; the currents differ most at km {device.Position / 1000:0.###}")
            + device.Track switch { 1 => " on track 1", 2 => " on track 2", _ => "" });
    }

    /// <summary>Puts each device's tangent on the ladder, and finds the device that is furthest from its last tangent.</summary>
    private (double Mismatch, int Device) Linearize()
    {
        (LineDevice[] devices, Ladder.Node[] nodes) = (Devices, Ladder.Nodes);
        (double largest, int worst) = (0, 0);
        foreach (ref Tangent tangent in _tangents.AsSpan(0, _tangentCount))
        {
            ref LineDevice device = ref devices[tangent.Device];
            ref Ladder.Node node = ref nodes[tangent.Node];
            double voltage = node.Voltage;
            (double current, double slope, DeviceZone zone) = device.At(voltage);
            device.Current = current;
            double mismatch = Math.Abs(current - ((tangent.Slope * voltage) - tangent.Injection));
            if (!(mismatch <= largest))
                (largest, worst) = (mismatch, tangent.Device);

            // The flat parts on either side of a steep ramp would send Newton's method to and fro across it.
            double injection = (slope * voltage) - current;
            if ((int)zone * (int)tangent.Zone < 0)
                (slope, injection, zone) = (device.Conductance, device.Conductance * device.Threshold, DeviceZone.Ramp);
            (tangent.Slope, tangent.Injection, tangent.Zone) = (slope, injection, zone);
            node.Shunt += slope;
            node.Injection += injection;
        }

        return (largest, worst);
    }

    /// <summary>A device near one voltage: I = Slope * V - Injection.</summary>
    private struct Tangent
    {
        public int Device;
        public int Node;
        public DeviceZone Zone;
        public double Slope;
        public double Injection;
    }
}
