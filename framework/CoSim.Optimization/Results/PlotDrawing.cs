using CoSim.Scenarios.Expressions;

namespace CoSim.Optimization.Results;

/// <summary>Turns the points of a study's plot into a figure.</summary>
internal sealed class PlotDrawing
{
    private readonly PlotDefinition _plot;
    private readonly IReadOnlyList<DesignResult> _points;

    private PlotDrawing(PlotCollector collector) => (_plot, _points) = (collector.Plot, collector.Points);

    /// <returns>Null when no design is left to draw.</returns>
    public static Figure? Draw(PlotCollector collector)
    {
        if (collector.Points.Count == 0)
            return null;
        var drawing = new PlotDrawing(collector);
        PlotDefinition plot = collector.Plot;
        Figure figure = plot.IsHeatMap ? drawing.HeatMap() : plot.IsBars || drawing.UnitOf(plot.X) is null
            ? drawing.Bars()
            : drawing.Lines();
        figure = plot.IsRelative ? Relative(figure, plot) : figure;
        string caption = plot.Caption + (collector.IsCut ? " Only the first designs are shown; designs.csv has all." : "");
        return caption.Length > 0 ? figure with { Caption = caption.Trim() } : figure;
    }

    private static Figure Relative(Figure figure, PlotDefinition plot)
    {
        const string Scale = "above the lowest [%]";
        IEnumerable<double> all = figure.Series.SelectMany(series => series.Cells?.SelectMany(row => row) ?? series.Y);
        double lowest = all.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Min();
        double[] Above(IEnumerable<double> values) => [.. values.Select(value => 100 * (value - lowest) / Math.Abs(lowest))];
        return figure.Series is [{ Cells: { } cells } map]
            ? figure with { Series = [map with { Name = $"{plot.Value} {Scale}", Cells = [.. cells.Select(Above)] }] }
            : figure with { YTitle = Scale, Series = [.. figure.Series.Select(series => series with { Y = Above(series.Y) })] };
    }

    private static string Describe(DesignResult design, IEnumerable<string> names) =>
        string.Join(", ", names.Distinct().Select(name => (Name: name, Value: design.Find(name))).Where(each => each.Value is not null)
            .Select(each =>
                each.Value!.Value.TryQuantity(out Quantity number) && number.IsBare ? $"{each.Name} {each.Value}" : $"{each.Value}"));

    private static double NumberOf(DesignResult design, string name, Unit? unit) =>
        design.Find(name) is { } value && value.TryQuantity(out Quantity number) ? (unit ?? Unit.One).FromSi(number.Si) : double.NaN;

    private static string Title(string name, Unit? unit) => unit is { IsKnown: true } && unit != Unit.One ? $"{name} [{unit}]" : name;

    // Null where the values are words.
    private Unit? UnitOf(string name) =>
        _points.Select(design => design.Find(name)).OfType<Value>().Take(1)
            .Select(value => value.TryQuantity(out Quantity number) ? number.Unit : null).FirstOrDefault();

    private Figure FigureOf(string xTitle, IEnumerable<Series> series) =>
        new(_plot.Title, xTitle, Title(_plot.Y.Length == 1 ? _plot.Y[0] : "", UnitOf(_plot.Y[0])).Trim(), [.. series]);

    private string SeriesName(string y, string group) => group.Length == 0 ? y : _plot.Y.Length == 1 ? group : $"{y}, {group}";

    private Figure Lines()
    {
        (Unit? xUnit, Unit? yUnit) = (UnitOf(_plot.X), UnitOf(_plot.Y[0]));
        return FigureOf(Title(_plot.X, xUnit),
            from grouped in _points.GroupBy(design => Describe(design, _plot.By))
            let sorted = grouped.OrderBy(design => NumberOf(design, _plot.X, xUnit)).ToArray()
            from y in _plot.Y
            select new Series(
                SeriesName(y, grouped.Key),
                _plot.Kind == "scatter" || sorted.Length == 1 ? SeriesStyle.Markers : SeriesStyle.Line,
                [.. sorted.Select(design => NumberOf(design, _plot.X, xUnit))],
                [.. sorted.Select(design => NumberOf(design, y, yUnit))]));
    }

    // A bar's label names whatever tells it from the others, unless that has a series of its own.
    private Figure Bars()
    {
        bool isStacked = _plot.Kind == "stacked";
        string[] differing =
        [
            .. _points.SelectMany(design => design.Search.Repeated.Select(value => value.Name)).Prepend("alternative").Distinct()
                .Where(name => _points.Select(design => design.Find(name)?.ToString()).Distinct().Count() > 1),
        ];
        string[] labelled = isStacked ? [_plot.X, .. _plot.By, .. differing] : [_plot.X, .. differing.Except(_plot.By)];
        (Unit? xUnit, Unit? yUnit) = (UnitOf(_plot.X), UnitOf(_plot.Y[0]));
        DesignResult[] ordered = xUnit is null ? [.. _points] : [.. _points.OrderBy(design => NumberOf(design, _plot.X, xUnit))];
        return FigureOf(_plot.X,
            from grouped in ordered.GroupBy(design => isStacked ? "" : Describe(design, _plot.By))
            from y in _plot.Y
            select new Series(
                SeriesName(y, grouped.Key), isStacked ? SeriesStyle.StackedBars : SeriesStyle.Bars, [],
                [.. grouped.Select(design => NumberOf(design, y, yUnit))])
            {
                Labels = [.. grouped.Select(design => Describe(design, labelled))],
            });
    }

    private Figure HeatMap()
    {
        (Unit? xUnit, Unit? yUnit, Unit? unit) = (UnitOf(_plot.X), UnitOf(_plot.Y[0]), UnitOf(_plot.Value));
        Dictionary<(double X, double Y), double> cells = [];
        foreach (DesignResult design in _points)
            cells[(NumberOf(design, _plot.X, xUnit), NumberOf(design, _plot.Y[0], yUnit))] = NumberOf(design, _plot.Value, unit);
        double[] xs = [.. cells.Keys.Select(cell => cell.X).Distinct().Order()],
        ys = [.. cells.Keys.Select(cell => cell.Y).Distinct().Order()];
        var map = new Series(Title(_plot.Value, unit), SeriesStyle.HeatMap, xs, ys)
        {
            Cells = [.. ys.Select(y => xs.Select(x => cells.GetValueOrDefault((x, y), double.NaN)).ToArray())],
        };
        return FigureOf(Title(_plot.X, xUnit), [map]);
    }
}
