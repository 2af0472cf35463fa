using CoSim.Scenarios.Expressions;

namespace CoSim.Scenarios.Building;

/// <summary>One output computed from other components' signals, which it connects to by naming them.</summary>
internal sealed class Formula : Component
{
    private readonly ClockTerm _clock = new();
    private readonly Output _value;
    private Term _term = new ConstantTerm(Quantity.Bare(0));

    private Formula(Settings settings)
        : base(settings)
    {
        const string Description = "An expression over signals, parameters and 'time', the start of the step.";
        Source = settings.Raw("value", Description, SettingKind.Text) as ScalarNode;
        if (Source is null)
            settings.Error("value", $"expected one expression. {Description}");
        _value = AddOutput("value", Unit.Inherited, "The result, in SI.");
    }

    public static ComponentType Type { get; } = new(
        "formula", "Computes a signal from other signals, such as 'max(bus.power, 0) * 1.1'.", settings => new Formula(settings))
    { Family = "Signals" };

    public ScalarNode? Source { get; }

    /// <summary>The signals that the expression names.</summary>
    /// <exception cref="InputException">The text is no expression.</exception>
    public IEnumerable<string> Signals =>
        Source is null ? [] : Expression.Of(Source).Walk().Where(TermCompiler.IsSignal).Select(name => ((Name)name).Text).Distinct();

    /// <summary>Compiles the expression, once the units of the signals are known.</summary>
    /// <param name="constants">Evaluates parameters.</param>
    /// <param name="find">Gives a signal, or throws <see cref="UnitException"/>.</param>
    /// <returns>The connections to make.</returns>
    public List<Connection> Bind(Evaluator constants, Func<string, Variable> find)
    {
        List<Connection> connections = [];
        if (Source is null)
            return connections;
        try
        {
            _term = new TermCompiler(constants, _clock, Read).Compile(Expression.Of(Source));
        }
        catch (UnitException exception)
        {
            throw Evaluator.Problem(Source, exception.Message);
        }

        _value.Unit = _term.Sample.IsBare ? Unit.Unspecified : Unit.Si(_term.Sample.Dimension);
        return connections;

        SignalTerm Read(string name)
        {
            if (Find(name) is { } known)
                return new SignalTerm(known);
            Output source = find(name) as Output ?? throw new UnitException($"{name} is an input; a formula reads outputs");
            Input input = AddInput(name, source.Unit.IsKnown ? source.Unit : Unit.Unspecified, source.Description);
            connections.Add(new Connection(source, input, Source.Location));
            return new SignalTerm(input);
        }
    }

    protected override void Start(RunContext run) => _clock.Now = run.Schedule.Start;

    // At rest many ratios are 0/0. No time has passed, so nothing is lost by starting them at 0.
    protected override void Initialize() => _value.Value = _term.Read() is var value && double.IsFinite(value) ? value : 0;

    protected override void Step(in StepInterval step)
    {
        _clock.Now = step.Start;
        _value.Value = _term.Read();
    }

    protected override void ExchangeState(StateArchive state)
    {
    }
}
