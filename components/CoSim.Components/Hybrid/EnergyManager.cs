using CoSim.Scenarios;

namespace CoSim.Components.Hybrid;

/// <summary>
/// Splits a series hybrid's demand between engine and pack, by <see cref="ThermostatRules"/>, <see cref="EquivalentConsumption"/> or an
/// <see cref="OptimalPlan"/>. It has its own model of both, as a real controller does, so either can be swapped for an FMU or a device.
/// </summary>
internal sealed class EnergyManager : Component
{
    private static readonly string[] s_strategies = ["rules", "ecms", "optimal"];

    private readonly Strategy _strategy;
    private readonly ThermostatRules _rules;
    private readonly EquivalentConsumption _ecms;
    private readonly double? _targetSoc;
    private readonly int _levels;
    private readonly Input _demand, _soc, _electricOnly, _dischargeLimit, _chargeLimit;
    private readonly Output _enginePower, _optimalFuel;
    private RunContext _run = null!;
    private OptimalPlan? _plan;
    private Stage[] _driven = [];
    private int _drivenCount;
    private double _initialSoc;

    public EnergyManager(Settings settings)
        : base(settings)
    {
        _strategy = (Strategy)Array.IndexOf(s_strategies, settings.Choice("strategy", s_strategies, "How it decides.", "rules"));
        Model = new HybridModel(settings);
        _targetSoc = settings.OptionalNumber(
            "target_soc", "%", "The charge to hold or, for optimal, to end with; by default that at the start.", Bounds.Fraction);
        _rules = new ThermostatRules(settings, Model);
        _ecms = new EquivalentConsumption(settings, Model);
        _levels = settings.Integer("soc_levels", "The size of the optimal plan's grid.", 2, 100_001, 301);
        if (!settings.HasErrors && (_targetSoc < Model.MinSoc || _targetSoc > Model.MaxSoc))
            settings.Error("target_soc", "must lie between the pack's min_soc and max_soc");

        _demand = AddInput("demand", "W", "What the vehicle takes from the DC link.");
        _soc = AddInput("soc", "1", "The pack's state of charge before the step.");
        _electricOnly = AddInput("electric_only", "1", "True where the engine must stay off.", kind: VariableKind.Boolean);
        _dischargeLimit = AddInput("max_discharge_power", "W", "The most that the pack can give; from the model when unconnected.");
        _chargeLimit = AddInput("max_charge_power", "W", "The most that the pack can take; from the model when unconnected.");
        _enginePower = AddOutput("engine_power", "W", "The power to ask of the engine.");
        _optimalFuel = AddOutput(
            "optimal_fuel", "m3", "After the last step: the least fuel for the same trip and final charge. Computed when used.",
            isState: true);
        _optimalFuel.IsRecordedByDefault = false;
    }

    private enum Strategy
    {
        Rules,
        Ecms,
        Optimal,
    }

    public static ComponentType Type { get; } = new(
        "energy_manager", "Splits a series hybrid's power by rules, ECMS or dynamic programming.", settings => new EnergyManager(settings))
    { Family = "Hybrids" };

    public HybridModel Model { get; }

    protected override string? Check(RunSchedule schedule) =>
        !_demand.IsDriven || !_soc.IsDriven ? "connect the vehicle's power to 'demand', and the pack's 'soc'"
        : _strategy == Strategy.Optimal ? SizeObjection(schedule) ?? Forecast.Objection(_demand) ?? Forecast.Objection(_electricOnly)
        : null;

    protected override void Start(RunContext run)
    {
        _run = run;
        if (_strategy != Strategy.Optimal && !_optimalFuel.IsUsed)
            return;
        if (SizeObjection(run.Schedule) is { } objection)
            throw new InputException(Settings!.Location, $"{Name}: {objection}");
        _driven = new Stage[run.Schedule.StepCount];
    }

    protected override void BeginStepping()
    {
        _initialSoc = _soc.Value;
        if (_strategy != Strategy.Optimal)
            return;
        int count = 0;
        Forecast.Run(
            _run.Schedule, [_demand, _electricOnly], (step, next) => _driven[count++] = new Stage(next[0], step.Seconds, next[1] != 0));
        _plan = Plan(_driven, _targetSoc ?? _initialSoc);
        _optimalFuel.Value = _plan.CostFrom(_initialSoc) / Model.Engine.FuelEnergy;
    }

    protected override void Step(in StepInterval step)
    {
        var stage = new Stage(_demand.Value, step.Seconds, _electricOnly.IsOn);
        PackPoint pack = Model.PackAt(_soc.Value, step.Seconds);
        pack = pack with
        {
            MostPower = _dischargeLimit.IsDriven ? _dischargeLimit.Value : pack.Soc > Model.MinSoc ? pack.MostPower : 0,
            LeastPower = _chargeLimit.IsDriven ? -_chargeLimit.Value : pack.Soc < Model.MaxSoc ? pack.LeastPower : 0,
        };
        _enginePower.Value = _strategy switch
        {
            Strategy.Rules => _rules.Decide(stage, pack, _targetSoc ?? _initialSoc),
            Strategy.Ecms => _ecms.Decide(stage, pack, _targetSoc ?? _initialSoc),
            _ => _plan!.Decide((int)((step.Start - _run.Schedule.Start).Ticks / _run.Schedule.Step.Ticks), stage, pack),
        };
        if (_plan is null && _drivenCount < _driven.Length)
            KeepForHindsight(stage, pack, step.IsLast);
    }

    protected override void Terminate(RunStatus status) => _plan?.Dispose();

    protected override void ExchangeState(StateArchive state)
    {
        _rules.ExchangeState(state);
        state.Value(ref _initialSoc);
        state.Value(ref _drivenCount);
        state.Values(_driven.AsSpan(0, _drivenCount));
    }

    private string? SizeObjection(RunSchedule schedule) => (schedule.StepCount + 1) * _levels > OptimalPlan.MostValues
        ? "the optimum is limited to 67 million steps times soc_levels; shorten the run, or lower soc_levels"
        : null;

    private void KeepForHindsight(in Stage stage, in PackPoint pack, bool isLast)
    {
        _driven[_drivenCount++] = stage;
        if (!isLast)
            return;

        // The pack steps after the manager, so its last step is predicted.
        double finalSoc = pack.NextSoc(Math.Min(Model.PackPower(stage.Demand - _enginePower.Value), pack.MostPower));
        using OptimalPlan hindsight = Plan(_driven[.._drivenCount], Math.Clamp(finalSoc, Model.MinSoc, Model.MaxSoc));
        _optimalFuel.Value = hindsight.CostFrom(_initialSoc) / Model.Engine.FuelEnergy;
    }

    private OptimalPlan Plan(Stage[] stages, double finalSoc)
    {
        var plan = new OptimalPlan(Model, stages, finalSoc, _levels, cancellation: _run.Cancellation);
        if (plan.FirstImpossibleStep is { } step)
        {
            _run.Warn(
                $"engine and pack cannot drive the trip from {_run.Schedule.Start + (_run.Schedule.Step * step)} on, whatever the plan");
        }
        else if (_initialSoc < plan.LowestStart - 1e-6)
        {
            _run.Warn($"no plan drives the trip and ends at its target from a charge below {Quantity.FromSi(plan.LowestStart, "%")}");
        }

        return plan;
    }
}
