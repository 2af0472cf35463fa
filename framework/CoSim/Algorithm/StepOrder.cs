namespace CoSim;

/// <summary>Sorts components so that each steps after those that feed it, and breaks loops with a one-step delay.</summary>
internal sealed class StepOrder
{
    private readonly IReadOnlyList<Component> _components;
    private readonly List<Connection>?[] _outgoing;
    private readonly int[] _waitingFor;
    private readonly bool[] _isPlaced;
    private readonly PriorityQueue<Component, int> _ready = new();

    public StepOrder(IReadOnlyList<Component> components, IReadOnlyList<Connection> connections)
    {
        _components = components;
        _outgoing = new List<Connection>?[components.Count];
        _waitingFor = new int[components.Count];
        _isPlaced = new bool[components.Count];
        foreach (Connection connection in connections)
        {
            if (connection.IsDelayed)
                continue;
            (_outgoing[connection.From.Owner.Index] ??= []).Add(connection);
            _waitingFor[connection.To.Owner.Index]++;
        }

        foreach (Component component in components)
            EnqueueIfReady(component);
        while (Components.Count < components.Count)
        {
            if (_ready.TryDequeue(out Component? next, out _))
                Place(next);
            else
                BreakLoop();
        }
    }

    public List<Component> Components { get; } = [];

    /// <summary>The components of each loop that the master had to break.</summary>
    public List<IReadOnlyList<Component>> Loops { get; } = [];

    private void EnqueueIfReady(Component component)
    {
        if (_waitingFor[component.Index] == 0)
            _ready.Enqueue(component, component.Index);
    }

    private void Place(Component component)
    {
        _isPlaced[component.Index] = true;
        Components.Add(component);
        foreach (Connection connection in _outgoing[component.Index] ?? [])
        {
            if (!connection.IsDelayed)
                Release(connection);
        }
    }

    private void Release(Connection connection)
    {
        _waitingFor[connection.To.Owner.Index]--;
        EnqueueIfReady(connection.To.Owner);
    }

    // A state belongs to the end of the step before anyway, so delaying it costs least. The order as written settles ties.
    private void BreakLoop()
    {
        List<Component> loop = FirstLoop();
        Component first = loop.MinBy(component => (Pending(component).Count(connection => !connection.From.IsState), component.Index))!;
        foreach (Connection connection in Pending(first).ToArray())
        {
            connection.IsDelayed = connection.BreaksLoop = true;
            Release(connection);
        }

        if (!Loops.Any(known => known.Contains(first)))
            Loops.Add([first, .. loop.Where(component => component != first).OrderBy(component => component.Index)]);
    }

    /// <summary>A set of components that all feed each other, and wait for nothing else.</summary>
    private List<Component> FirstLoop()
    {
        // What is upstream of a component includes a loop; the smallest such set is a loop and nothing more.
        List<Component> loop = Upstream(_components.First(component => !_isPlaced[component.Index]));
        for (int index = loop.Count - 1; index >= 0; index--)
        {
            List<Component> candidate = Upstream(loop[index]);
            if (candidate.Count < loop.Count)
                (loop, index) = (candidate, candidate.Count);
        }

        return loop;
    }

    private List<Component> Upstream(Component start)
    {
        List<Component> found = [start];
        HashSet<Component> seen = [start];
        for (int index = 0; index < found.Count; index++)
            found.AddRange(Pending(found[index]).Select(connection => connection.From.Owner).Where(seen.Add));
        return found;
    }

    private IEnumerable<Connection> Pending(Component component) =>
        component.Inputs.Select(input => input.Connection).OfType<Connection>()
            .Where(connection => !connection.IsDelayed && !_isPlaced[connection.From.Owner.Index]);
}
