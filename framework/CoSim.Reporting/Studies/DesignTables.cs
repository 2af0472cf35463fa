using CoSim.Optimization;
using CoSim.Optimization.Evaluation;
using CoSim.Reporting.Pages;
using CoSim.Scenarios;

namespace CoSim.Reporting.Studies;

/// <summary>Tables of designs, and of one design's metrics.</summary>
internal static class DesignTables
{
    private const int UsualColumns = 8;

    /// <summary>One design a row: its variables, its objectives, and as many headline metrics as fit.</summary>
    public static FindingTable Of(string title, string firstTitle, IReadOnlyList<(string First, DesignResult Design)> rows)
    {
        DesignResult[] designs = [.. rows.Select(row => row.Design)];
        Search[] searches = [.. designs.Select(design => design.Search).Distinct()];
        string[] needed =
        [
            .. searches.SelectMany(search => search.Space.Variables).Select(variable => variable.Name)
                .Union(searches.SelectMany(DesignAxis.GoalsOf)),
        ];
        IEnumerable<string> others = searches.SelectMany(search => search.Columns.Take(ReportPage.MostHeadlines)).Select(each => each.Name);
        DesignAxis[] columns =
            [.. needed.Union(others).Take(Math.Max(needed.Length, UsualColumns)).Select(name => new DesignAxis(name, designs))];
        return new FindingTable(
            title,
            [firstTitle, .. columns.Select(column => column.Title)],
            [.. rows.Select(row => (string[])[row.First, .. columns.Select(column => column.TextOf(row.Design))])]);
    }

    /// <summary>The study's own metrics, and then the scenario's with a column for each case.</summary>
    public static void AddMetrics(ReportPage page, DesignResult design)
    {
        Model model = design.Search.Model;
        IReadOnlyList<Metric> all = design.Metrics;
        int perCase = model.Shapes[0].Count, own = all.Count - (perCase * model.Cases.Count);
        page.Add([.. all.Take(own)], "The study's metrics");

        string[] Row(Metric shape, int index) =>
            [shape.Name, .. model.Cases.Select((_, at) => Readable.Text(all[own + (at * perCase) + index].Value)), shape.Description];
        IEnumerable<string> titles = model.Cases.Count > 1 ? model.Cases.Select(each => each.Name) : ["Value"];
        page.Add(new FindingTable("The scenario's metrics", ["Metric", .. titles, "Meaning"], [.. model.Shapes[0].Select(Row)]));
    }
}
