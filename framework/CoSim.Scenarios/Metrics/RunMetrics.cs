using CoSim.Scenarios.Expressions;

namespace CoSim.Scenarios.Metrics;

/// <summary>The metrics of one run: expressions over parameters and over aggregates of signals.</summary>
internal sealed class RunMetrics(IReadOnlyList<MetricDefinition> definitions, ParameterSet parameters)
    : MetricEvaluator(definitions, parameters.Catalogue)
{
    private readonly Dictionary<Call, Aggregate> _aggregates = [];
    private readonly ClockTerm _clock = new();
    private TermCompiler? _compiler;
    private AggregateObserver? _observer;

    /// <summary>Aggregates that are known already, because no design of the study can change them.</summary>
    public IReadOnlyDictionary<Call, Quantity>? Known { get; init; }

    /// <summary>The aggregates that read no varied parameter.</summary>
    public List<Call> Unvaried { get; } = [];

    protected override IEnumerable<string> OtherNames => parameters.Names;

    /// <summary>Finds the signals and checks every name and dimension.</summary>
    /// <returns>The metrics with made-up values.</returns>
    public List<Metric> Bind(Func<string, Variable> find, ProblemList problems)
    {
        _compiler = new TermCompiler(parameters, _clock, name => new SignalTerm(Simulation.Probe(find(name))));
        IsChecking = true;
        List<Metric> shapes = EvaluateAll(problems);
        IsChecking = false;
        return shapes;
    }

    public void Observe(Simulation simulation) => simulation.Add(_observer = new AggregateObserver(_aggregates.Values, _clock));

    /// <summary>The metrics up to now; none before the run has started.</summary>
    public List<Metric> Results() => _observer is { HasStarted: true } ? EvaluateAll() : [];

    public Quantity ResultOf(Call call) => _aggregates[call].Result(_observer!.Seconds);

    protected override Value? LookupOther(string name) => parameters.Declares(name) ? parameters.Get(name) : null;

    protected override string Explain(string name) =>
        name.Contains('.')
            ? $"'{name}' changes over the run; use one of {string.Join(", ", Aggregate.Names)}, as in final({name})"
            : base.Explain(name);

    protected override Value Apply(Call call)
    {
        if (Aggregate.KindOf(call) is not { } kind)
            return base.Apply(call);
        if (Known is not null && Known.TryGetValue(call, out Quantity known))
            return known;
        if (!IsChecking)
            return ResultOf(call);

        if (!_aggregates.TryGetValue(call, out Aggregate? aggregate))
        {
            parameters.HasReadVaried = false;
            _aggregates[call] = aggregate = new Aggregate(_compiler!.Compile(call.Arguments[0]), kind);
            if (!parameters.HasReadVaried)
                Unvaried.Add(call);
        }

        return aggregate.Typed(1);
    }
}
