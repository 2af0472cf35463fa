namespace CoSim.Optimization.Results;

/// <summary>A chart that a study file asks for. Its names are metrics, variables, repeated values or <c>alternative</c>.</summary>
internal sealed record PlotDefinition(string Title, string Kind, string X, string[] Y, string[] By, string Value, SourceLocation Location)
{
    private static readonly string[] s_kinds = ["line", "scatter", "bars", "stacked", "heatmap"];

    public string Caption { get; init; } = "";

    /// <summary>True to draw designs that ran but break a constraint, too.</summary>
    public bool ShowsInfeasible { get; init; }

    /// <summary>True to draw values as percent above the lowest one drawn.</summary>
    public bool IsRelative { get; init; }

    /// <summary>Values that a design must have to be shown.</summary>
    public IReadOnlyList<(string Name, Node Value)> Where { get; init; } = [];

    public bool IsBars => Kind is "bars" or "stacked";

    public bool IsHeatMap => Kind == "heatmap";

    public static PlotDefinition Read(Settings keys)
    {
        Settings where = keys.Group("where", "Shows only designs with these values.", isRequired: false);
        var plot = new PlotDefinition(
            keys.Text("title", "The title."),
            keys.Choice("kind", s_kinds, "The kind of chart.", "line"),
            keys.Text("x", "What goes along the horizontal axis."),
            keys.Texts("y", "What is drawn; for a heat map, what goes along the vertical axis."),
            keys.Texts("by", "Draws a separate series for each value of these."),
            keys.Text("value", "What colours a heat map.", ""),
            keys.Location)
        {
            Caption = keys.Text("caption", "A sentence on how to read it.", ""),
            ShowsInfeasible = keys.Flag("infeasible", "Also draws designs that break a constraint."),
            IsRelative = keys.Flag("relative", "Draws values as percent above the lowest one."),
            Where = [.. where.Keys.Select(name => (name, where.Raw(name, "")!))],
        };
        if (plot.Y.Length == 0 || (plot.IsHeatMap && (plot.Y.Length > 1 || plot.Value.Length == 0)))
            keys.Error("y", plot.IsHeatMap ? "a heat map needs one 'x', one 'y' and a 'value'" : "name what to draw");
        return plot;
    }

    public void Check(IReadOnlyList<Search> searches, ProblemList problems)
    {
        HashSet<string> known =
        [
            "alternative",
            .. searches.SelectMany(search => search.Columns.Select(column => column.Name)
                .Concat(search.Space.Variables.Select(variable => variable.Name))
                .Concat(search.Repeated.Concat(search.Scenario.Assignments).Concat(search.Parameters.Assigned)
                    .Select(value => value.Name))),
        ];
        string[] names = [X, .. Y, .. By, Value, .. Where.Select(filter => filter.Name)];
        foreach (string name in names.Where(name => name.Length > 0 && !known.Contains(name)))
        {
            problems.Error(Location,
                $"the plot '{Title}' names '{name}', which is no metric, variable or repeated value{Suggestion.For(name, known)}");
        }
    }
}
