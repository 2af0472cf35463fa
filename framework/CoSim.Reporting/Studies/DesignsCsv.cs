using CoSim.Optimization;
using CoSim.Optimization.Space;
using CoSim.Reporting.Csv;
using CoSim.Scenarios;
using CoSim.Scenarios.Files;

namespace CoSim.Reporting.Studies;

/// <summary>Streams <c>designs.csv</c>. It has the columns of all searches, and a design leaves empty those that it lacks.</summary>
internal sealed class DesignsCsv : IDisposable
{
    private const int MillisecondsBetweenFlushes = 1000;

    private readonly CsvWriter _csv;
    private readonly bool _hasAlternatives;
    private readonly OrderedDictionary<string, Unit> _choices = [];
    private readonly OrderedDictionary<(string Name, Dimension Dimension), Unit> _metrics = [];
    private Search? _search;
    private int[] _metricSources = [];
    private long _flushedAt;

    public DesignsCsv(Stream file, IReadOnlyList<Search> searches)
    {
        _hasAlternatives = searches[0].Alternative.Length > 0;
        foreach (Assignment repeated in searches.SelectMany(search => search.Repeated))
            _choices.TryAdd(repeated.Name, NumberIn(repeated.Value)?.Unit ?? Unit.Unspecified);
        foreach (DesignVariable variable in searches.SelectMany(search => search.Space.Variables))
            _choices.TryAdd(variable.Name, variable.Unit ?? Unit.Unspecified);
        foreach (Metric metric in searches.SelectMany(search => search.Columns))
            _metrics.TryAdd((metric.Name, metric.Value.Dimension), metric.Value.Unit);

        _csv = new CsvWriter(file);
        if (_hasAlternatives)
            _csv.Text("alternative");
        _csv.Row(
        [
            .. _choices.Select(choice => CsvWriter.Title(choice.Key, choice.Value)),
            .. _metrics.Select(metric => CsvWriter.Title(MetricName(metric.Key.Name), metric.Value)),
            "feasible",
            "reason",
        ]);
    }

    public void Add(DesignResult design)
    {
        if (design.Search != _search)
            Begin(design.Search);
        if (_hasAlternatives)
            _csv.Text(design.Search.Alternative);

        var values = new Node?[_choices.Count];
        foreach (Assignment assignment in design.Search.Repeated.Concat(design.Assignments))
            values[_choices.IndexOf(assignment.Name)] = assignment.Value;
        for (int column = 0; column < values.Length; column++)
            WriteChoice(values[column], _choices.GetAt(column).Value);
        for (int column = 0; column < _metricSources.Length; column++)
        {
            int source = _metricSources[column];
            _csv.Number((uint)source < design.Values.Length ? _metrics.GetAt(column).Value.FromSi(design.Values[source]) : double.NaN);
        }

        _csv.Verbatim(design.IsFeasible ? "true" : "false");
        _csv.Text(design.Reason);
        _csv.EndRow();
        if (Environment.TickCount64 - _flushedAt > MillisecondsBetweenFlushes)
            Flush();
    }

    public void Flush()
    {
        _csv.Flush();
        _flushedAt = Environment.TickCount64;
    }

    public void Dispose() => _csv.Dispose();

    private static Quantity? NumberIn(Node? node) => node is ScalarNode scalar && scalar.TryQuantity(out Quantity n) is null ? n : null;

    private string MetricName(string name) =>
        _choices.ContainsKey(name) || name is "feasible" or "reason" or "alternative" ? $"metrics.{name}" : name;

    private void Begin(Search search)
    {
        _search = search;
        _metricSources = [.. _metrics.Select(_ => -1)];
        foreach ((int index, Metric metric) in search.Columns.Index())
            _metricSources[_metrics.IndexOf((metric.Name, metric.Value.Dimension))] = index;
    }

    private void WriteChoice(Node? value, Unit unit)
    {
        if (NumberIn(value) is not { } number || !(number.IsBare || (unit.IsKnown && number.Dimension == unit.Dimension)))
        {
            _csv.Text(value is null ? "" : Assignment.ToText(value));
            return;
        }

        // The way through SI must not turn 0.7 kWh into 0.7000000000000001.
        double shown = unit.FromSi(number.Si), rounded = Math.Round(shown, 9);
        _csv.Number(unit.ToSi(rounded) == number.Si ? rounded : shown);
    }
}
