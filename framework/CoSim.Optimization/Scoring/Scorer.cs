using CoSim.Optimization.Algorithms;
using CoSim.Optimization.Evaluation;
using CoSim.Optimization.Space;
using CoSim.Scenarios;
using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Files;
using CoSim.Scenarios.Metrics;

namespace CoSim.Optimization.Scoring;

/// <summary>The cheap part of a study: from a design's outcome to its metrics, constraints and fitness. One thread uses it.</summary>
internal sealed class Scorer : MetricEvaluator
{
    private readonly Search _search;
    private readonly Dictionary<string, int> _variables = new(StringComparer.Ordinal);
    private readonly Dictionary<string, (int Index, Quantity Shape)> _ownRuns;
    private readonly Dictionary<string, (int Index, Quantity Shape)> _baselineRuns;
    private readonly int _valuesPerCase;
    private ParameterSet _parameters;
    private ParameterSet? _scenarioParameters;
    private IReadOnlyList<Assignment> _sample = [];
    private Design _design;
    private double[] _values = [];
    private double[] _baseline = [];
    private int _case;
    private bool _hasReadCase;

    /// <summary>Checks every name and dimension with made-up values.</summary>
    public Scorer(Search search, ProblemList problems)
        : base(search.Goals.Metrics, search.Scenario.Catalogue)
    {
        _search = search;
        _parameters = search.ParametersWith([]);
        foreach (DesignVariable variable in search.Space.Variables)
            _variables[variable.Name] = _variables.Count;
        _ownRuns = Index(search.Model, "");
        _baselineRuns = search.Baseline is null ? [] : Index(search.Baseline, "baseline.");
        _valuesPerCase = search.Model.Shapes[0].Count;

        _design = search.Space.At([.. search.Space.Variables.Select(_ => 0.5)]);
        IsChecking = true;
        Columns =
        [
            .. EvaluateAll(problems),
            .. search.Model.Cases.SelectMany((each, index) => search.Model.Shapes[index].Select(metric =>
                index == 0 && !Definitions.Any(own => own.Name == metric.Name)
                    ? metric
                    : metric with { Name = $"{each.Name}.{metric.Name}" })),
        ];
        foreach (ScalarNode source in search.Goals.Constraints)
            Check(source, isCondition: true, problems);
        foreach (Objective objective in search.Goals.Objectives.Append(search.Goals.Ranking))
            Check(objective.Source, isCondition: false, problems);
        IsChecking = false;
    }

    /// <summary>The name and unit of each of a design's values: the study's metrics, then those of each case.</summary>
    public IReadOnlyList<Metric> Columns { get; }

    protected override IEnumerable<string> OtherNames =>
        [.. _variables.Keys, .. _parameters.Names, .. _ownRuns.Keys, .. _baselineRuns.Keys];

    /// <summary>Scores a design, with the values of an uncertainty sample in place of the usual ones.</summary>
    public DesignResult Score(Design design, Outcome outcome, Outcome? baseline, IReadOnlyList<Assignment> sample)
    {
        if ((outcome.Failure ?? (baseline?.Failure is { } cause ? $"baseline: {cause}" : null)) is { } failure)
            return new DesignResult(_search, design, [], Fitness.Failed, failure);
        if (sample != _sample)
            _parameters = _search.ParametersWith(_sample = sample);
        (_design, _values, _baseline, _case, _scenarioParameters) = (design, outcome.Values, baseline?.Values ?? [], 0, null);
        try
        {
            double[] values = [.. EvaluateAll().Select(metric => metric.Value.Si), .. outcome.Values];
            double[] objectives = [.. _search.Goals.Objectives.Select(Signed)];
            double rank = Signed(_search.Goals.Ranking);
            (double violation, string? reason) = CheckConstraints();
            if (reason is null && (!double.IsFinite(rank) || !Array.TrueForAll(objectives, double.IsFinite)))
                return new DesignResult(_search, design, values, Fitness.Failed, "an objective is not a finite number");
            return new DesignResult(
                _search, design, values, new Fitness(violation, objectives, double.IsNaN(rank) ? double.MaxValue : rank), reason);
        }
        catch (InputException exception)
        {
            return new DesignResult(_search, design, [], Fitness.Failed, exception.Problems[0].Message);
        }
    }

    protected override Value? LookupOther(string name)
    {
        if (_ownRuns.TryGetValue(name, out (int Index, Quantity Shape) metric))
        {
            bool followsCase = !name.Contains('.');
            _hasReadCase |= followsCase;
            return IsChecking ? metric.Shape : metric.Shape.WithSi(_values[metric.Index + (followsCase ? _case * _valuesPerCase : 0)]);
        }

        if (_baselineRuns.TryGetValue(name, out metric))
            return IsChecking ? metric.Shape : metric.Shape.WithSi(_baseline[metric.Index]);
        if (_parameters.Declares(name))
            return _parameters.Get(name);
        if (_search.Scenario.Root["parameters"] is MapNode declared && declared[name] is not null)
        {
            _hasReadCase |= _search.Model.Cases.Count > 1;
            return (_scenarioParameters ??= ScenarioParameters(declared)).Get(name);
        }

        return _variables.TryGetValue(name, out int axis)
            ? Value.Of(_search.Space.Variables[axis].ValueAt(_design.Coordinates[axis]))
            : null;
    }

    private static Dictionary<string, (int, Quantity)> Index(Model model, string prefix)
    {
        Dictionary<string, (int, Quantity)> found = new(StringComparer.Ordinal);
        int position = 0;
        for (int index = 0; index < model.Cases.Count; index++)
        {
            foreach (Metric metric in model.Shapes[index])
            {
                found.TryAdd(prefix + metric.Name, (position, metric.Value));
                found[$"{prefix}{model.Cases[index].Name}.{metric.Name}"] = (position++, metric.Value);
            }
        }

        return found;
    }

    private ParameterSet ScenarioParameters(MapNode declared)
    {
        var parameters = new ParameterSet(declared, Catalogue);
        Assignment[] all =
            [.. _search.Scenario.Assignments, .. _search.Space.Assignments(_design), .. _sample, .. _search.Model.Cases[_case].Assignments];
        Array.ForEach(all, parameters.Assign);
        return parameters;
    }

    private double Signed(Objective objective) => Evaluate(objective.Source).AsQuantity().Si * (objective.IsMaximized ? -1 : 1);

    private void Check(ScalarNode source, bool isCondition, ProblemList problems)
    {
        try
        {
            if (!Evaluate(source).TryQuantity(out Quantity value)
                || (isCondition && !(value.IsBare && Constraint.IsCondition(Expression.Of(source)))))
            {
                problems.Error(
                    source.Location, $"'{source.Text}' must be {(isCondition ? "a condition, such as 'lowest_soc >= 30 %'" : "a number")}");
            }
        }
        catch (InputException exception)
        {
            problems.Add(exception, source.Location);
        }
    }

    private (double Violation, string? Reason) CheckConstraints()
    {
        (double total, string? reasons) = (0, null);
        IReadOnlyList<Case> cases = _search.Model.Cases;
        foreach (ScalarNode source in _search.Goals.Constraints)
        {
            _hasReadCase = false;
            for (int index = 0; index < cases.Count && (index == 0 || _hasReadCase); index++)
            {
                if (index != _case)
                    (_case, _scenarioParameters) = (index, null);
                if (Constraint.Violation(source, this) is not var (size, detail))
                    continue;
                total += size;
                string place = cases.Count > 1 && _hasReadCase ? $" in {cases[index].Name}" : "";
                reasons += $"{(reasons is null ? "" : "; ")}{source.Text} fails{place}{detail}";
            }
        }

        return (total, reasons);
    }
}
