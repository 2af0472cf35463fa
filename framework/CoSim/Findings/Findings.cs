namespace CoSim;

/// <summary>What components have to show beyond their signals. Figures and tables go to the report, facts also to the summary.</summary>
public sealed class Findings
{
    private readonly List<Figure> _figures = [];
    private readonly List<FindingTable> _tables = [];
    private readonly List<KeyValuePair<string, Quantity>> _facts = [];

    public IReadOnlyList<Figure> Figures => _figures;

    public IReadOnlyList<FindingTable> Tables => _tables;

    public IReadOnlyList<KeyValuePair<string, Quantity>> Facts => _facts;

    public void Add(Figure figure) => _figures.Add(figure);

    public void Add(FindingTable table) => _tables.Add(table);

    /// <summary>Adds a figure that is listed with the metrics, under a name such as <c>pack.round_trip</c>.</summary>
    public void Add(string name, Quantity value) => _facts.Add(KeyValuePair.Create(name, value));
}

/// <summary>A small table of finished text.</summary>
public sealed record FindingTable(string Title, IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<string>> Rows);
