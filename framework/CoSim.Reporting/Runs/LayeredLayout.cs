namespace CoSim.Reporting.Runs;

/// <summary>
/// Lays out a graph in layers, after Sugiyama: every edge leads to a later layer, passes the layers between on waypoints of its
/// own, and each layer is ordered by the mean place of its neighbours, which removes most crossings.
/// </summary>
internal sealed class LayeredLayout
{
    private const int Sweeps = 8;
    private const double WaypointBreadth = 14;

    /// <param name="nodeCount">The number of nodes.</param>
    /// <param name="edges">Pairs of nodes, the lower number first.</param>
    /// <param name="nodeBreadth">The room that a node takes within its layer.</param>
    public LayeredLayout(int nodeCount, IReadOnlyList<(int From, int To)> edges, double nodeBreadth)
    {
        Nodes = [.. Layers(nodeCount, edges).Select(layer => new Place(layer, nodeBreadth))];
        Routes = [.. edges.Select(edge => Route(Nodes[edge.From], Nodes[edge.To]))];
        Place[] all = [.. Nodes.Union(Routes.SelectMany(route => route)).OrderBy(place => place.Layer)];
        Place[][] layers = [.. all.GroupBy(place => place.Layer, (_, places) => places.ToArray())];
        foreach (Place[] layer in layers)
            Spread(layer);
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (Place[] layer in sweep % 2 == 0 ? layers : Enumerable.Reverse(layers))
            {
                foreach (Place place in layer.Where(place => place.Neighbours.Count > 0))
                    place.Across = place.Neighbours.Average(neighbour => neighbour.Across);
                Spread(layer);
            }
        }

        double edge = all.Min(place => place.Across - (place.Breadth / 2));
        Array.ForEach(all, place => place.Across -= edge);
        Breadth = all.Max(place => place.Across + (place.Breadth / 2));
    }

    public IReadOnlyList<Place> Nodes { get; }

    /// <summary>For each edge its first node, its waypoints and its last node.</summary>
    public IReadOnlyList<Place[]> Routes { get; }

    public double Breadth { get; }

    /// <summary>The layer of each node. One that only feeds others moves up to just before them.</summary>
    public static int[] Layers(int nodeCount, IReadOnlyList<(int From, int To)> edges)
    {
        int[] layers = new int[nodeCount];
        foreach ((int from, int to) in edges.OrderBy(edge => edge.To))
            layers[to] = Math.Max(layers[to], layers[from] + 1);
        foreach (IGrouping<int, (int From, int To)> leaving in edges.GroupBy(edge => edge.From).OrderByDescending(group => group.Key))
        {
            if (edges.Count(edge => edge.To == leaving.Key) < leaving.Count())
                layers[leaving.Key] = leaving.Min(edge => layers[edge.To]) - 1;
        }

        return layers;
    }

    private static Place[] Route(Place from, Place to)
    {
        IEnumerable<int> between = Enumerable.Range(from.Layer + 1, to.Layer - from.Layer - 1);
        Place[] route = [from, .. between.Select(layer => new Place(layer, WaypointBreadth)), to];
        foreach ((Place earlier, Place later) in route.Zip(route.Skip(1)))
        {
            earlier.Neighbours.Add(later);
            later.Neighbours.Add(earlier);
        }

        return route;
    }

    // Keeps the order of the wished-for places and pushes overlaps apart, as much one way as the other.
    private static void Spread(Place[] layer)
    {
        Place[] sorted = [.. layer.OrderBy(place => place.Across)];
        sorted.CopyTo(layer, 0);
        double[] forward = [.. layer.Select(place => place.Across)], backward = [.. forward];
        double Gap(int index) => (layer[index - 1].Breadth + layer[index].Breadth) / 2;
        for (int index = 1; index < layer.Length; index++)
            forward[index] = Math.Max(forward[index], forward[index - 1] + Gap(index));
        for (int index = layer.Length - 1; index > 0; index--)
            backward[index - 1] = Math.Min(backward[index - 1], backward[index] - Gap(index));
        for (int index = 0; index < layer.Length; index++)
            layer[index].Across = (forward[index] + backward[index]) / 2;
    }

    /// <summary>A node or a waypoint. <see cref="Across"/> is its middle, measured within its layer.</summary>
    internal sealed class Place(int layer, double breadth)
    {
        public int Layer { get; } = layer;

        public double Breadth { get; } = breadth;

        public double Across { get; set; }

        public List<Place> Neighbours { get; } = [];
    }
}
