using System.Runtime.CompilerServices;

namespace CoSim.Components.Traction;

/// <summary>
/// The linear circuit of a line: ties, where the tracks are joined, and between them a chain of nodes on each track. Eliminating
/// each chain from left to right only ever links a node to the tie before it, and leaves the ties as one chain, so a solve costs
/// in proportion to the nodes. Shunts and links are kept apart, so that nothing cancels when two nodes are a millimetre apart.
/// </summary>
internal sealed class Ladder(int capacity)
{
    // Node 0 stands for "no neighbour", and is linked with no conductance.
    private readonly Node[] _nodes = new Node[capacity + 1];
    private readonly Stretch[] _stretches = new Stretch[2 * capacity];
    private readonly int[] _ties = new int[capacity];
    private readonly int[] _chained = new int[capacity];
    private readonly int[] _lastOnTrack = new int[3];
    private int _stretchCount;
    private int _tieCount;
    private int _chainedCount;
    private int _tracks;
    private double _conductivity;

    /// <summary>Nodes are numbered from 1 to this, in order of position.</summary>
    public int Count { get; private set; }

    public Node[] Nodes => _nodes;

    /// <summary>The stretches of track between neighbouring nodes.</summary>
    public ReadOnlySpan<Stretch> Stretches => _stretches.AsSpan(0, _stretchCount);

    /// <summary>Starts again with no nodes. The resistance is that of one track's contact line and return, in Ohm/m.</summary>
    public void Clear(int tracks, double resistance)
    {
        (_tracks, _conductivity) = (tracks, 1 / resistance);
        Count = _stretchCount = _tieCount = _chainedCount = _lastOnTrack[1] = _lastOnTrack[2] = 0;
    }

    /// <summary>The node at a place. Calls come in order of position, ties first, and at least one is for a tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NodeAt(double position, int track)
    {
        int last = _lastOnTrack[track == 2 ? _tracks : 1];
        return last > 0 && _nodes[last].Position == position ? last : Append(position, _tracks == 1 ? LineDevice.AllTracks : track);
    }

    /// <summary>
    /// Finds the voltages at which each node's line currents balance Injection - Shunt * V, and clears those two for the next use.
    /// Where that balance is unstable or lies further than <paramref name="reach"/>, as when every substation is blocked, it moves
    /// that far in the direction in which the line's capacitance would charge.
    /// </summary>
    /// <returns>True when the voltages balance the currents within <paramref name="tolerance"/>.</returns>
    public bool Solve(double reach, double tolerance)
    {
        Node[] nodes = _nodes;
        ReadOnlySpan<int> chained = _chained.AsSpan(0, _chainedCount), ties = _ties.AsSpan(0, _tieCount);
        bool isExact = true;
        foreach (int index in chained)
            isExact &= Eliminate(nodes, ref nodes[index]);
        for (int place = ties.Length - 1; place > 0; place--)
            isExact &= Eliminate(nodes, ref nodes[ties[place]]);

        ref Node root = ref nodes[ties[0]];
        double surplus = root.Injection - (root.Shunt * root.Voltage);
        if (Math.Abs(surplus) < root.Shunt * reach)
        {
            root.Voltage = root.Injection / root.Shunt;
        }
        else if (Math.Abs(surplus) > tolerance)
        {
            root.Voltage += Math.CopySign(reach, surplus);
            isExact = false;
        }

        root.Shunt = root.Injection = root.Fill = 0;
        foreach (int index in ties[1..])
            Substitute(nodes, ref nodes[index]);
        for (int place = chained.Length - 1; place >= 0; place--)
            Substitute(nodes, ref nodes[chained[place]]);
        return isExact;
    }

    /// <summary>The current in a stretch, towards higher positions.</summary>
    public double CurrentIn(in Stretch stretch) => stretch.Conductance * (_nodes[stretch.From].Voltage - _nodes[stretch.To].Voltage);

    /// <summary>The power lost in contact lines and rails.</summary>
    public double Loss()
    {
        double loss = 0;
        foreach (ref readonly Stretch stretch in Stretches)
        {
            double drop = _nodes[stretch.From].Voltage - _nodes[stretch.To].Voltage;
            loss += stretch.Conductance * drop * drop;
        }

        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Eliminate(Node[] nodes, ref Node node)
    {
        double toTie = node.TieLink + node.Fill, toNext = node.NextLink, links = toTie + toNext;
        double shunt = node.Shunt, injection = node.Injection;

        // Past the nose of its power curve a load has no stable tangent; it is then taken as a constant current.
        bool isStable = shunt > -0.999 * links;
        if (!isStable)
            (injection, shunt) = (injection - (shunt * node.Voltage), 0);

        double inverse = 1 / (shunt + links), tieShare = toTie * inverse, nextShare = toNext * inverse;
        (node.TieShare, node.NextShare, node.Injection) = (tieShare, nextShare, injection * inverse);
        ref Node tie = ref nodes[node.Tie], next = ref nodes[node.Next];
        tie.Shunt += tieShare * shunt;
        tie.Injection += tieShare * injection;
        if (node.Next > 0)
        {
            next.Shunt += nextShare * shunt;
            next.Injection += nextShare * injection;
            next.Fill += nextShare * toTie;
        }

        return isStable;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Substitute(Node[] nodes, ref Node node)
    {
        node.Voltage = node.Injection + (node.TieShare * nodes[node.Tie].Voltage) + (node.NextShare * nodes[node.Next].Voltage);
        node.Shunt = node.Injection = node.Fill = 0;
    }

    private int Append(double position, int track)
    {
        int index = ++Count;
        _nodes[index] = new Node { Position = position, Tie = _tieCount > 0 ? _ties[_tieCount - 1] : 0 };
        if (track != LineDevice.AllTracks)
        {
            Link(track, index);
            _chained[_chainedCount++] = index;
            return index;
        }

        for (int each = 1; each <= _tracks; each++)
            Link(each, index);
        _ties[_tieCount++] = index;
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(int track, int index)
    {
        int before = _lastOnTrack[track];
        _lastOnTrack[track] = index;
        if (before == 0)
            return;
        ref Node node = ref _nodes[index], previous = ref _nodes[before];
        double conductance = _conductivity / (node.Position - previous.Position);
        _stretches[_stretchCount++] = new Stretch(before, index, conductance);
        if (before == node.Tie)
            node.TieLink += conductance;
        else
            (previous.Next, previous.NextLink) = (index, conductance);
    }

    internal readonly record struct Stretch(int From, int To, double Conductance);

    internal struct Node
    {
        public double Position;
        public double Voltage;
        public double Shunt;
        public double Injection;

        // The tie before it and, unless it is a tie itself, the next node on its track, with the conductances to them.
        public int Tie;
        public int Next;
        public double TieLink;
        public double NextLink;

        // What elimination adds to TieLink, and the weights of the two neighbours' voltages in its own.
        public double Fill;
        public double TieShare;
        public double NextShare;
    }
}
