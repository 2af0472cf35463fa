using CoSim.Components.Grid;
using CoSim.Scenarios;

namespace CoSim.Components.Control;

/// <summary>
/// Tells a <see cref="Microgrid"/> how to use its store, as a band for the import.
/// load-following: the store takes every surplus and covers every lack.
/// tariff-aware: at the day's lowest price it also charges from the grid; below discharge_price it rests.
/// peak-shaving: it holds the import at import_target from both sides.
/// </summary>
internal sealed class Dispatch : Component
{
    private readonly string _strategy;
    private readonly Tariff? _tariff;
    private readonly double _target;
    private readonly double _chargeTo;
    private readonly double _dischargePrice;
    private readonly double _generatorPrice;
    private readonly Input _soc;
    private readonly Output _chargeBelow;
    private readonly Output _dischargeAbove;
    private readonly Output _prefersGenerator;
    private SimTime _start;
    private SimTime _decidedUntil = new(long.MinValue);
    private bool _isOffPeak;

    public Dispatch(Settings settings)
        : base(settings)
    {
        _strategy = settings.Choice("strategy", ["load-following", "tariff-aware", "peak-shaving"], "The rule.", "load-following");
        _tariff = Tariff.ReadOptional(settings);
        _target = settings.OptionalNumber(
            "import_target", "kW", "The import that peak-shaving holds, and that charging off peak stays under.", Bounds.NonNegative)
            ?? Limits.None;
        _chargeTo = settings.Number("charge_to", "%", "Charging off peak stops here, to leave room for the sun.", Bounds.Fraction, "100 %");
        _dischargePrice = settings.Money("discharge_price", "kWh", "Tariff-aware keeps the store for prices from this on.", "0");
        _generatorPrice = settings.Money("generator_price", "kWh", "At higher prices the generator goes before the grid; 0 is never.", "0");
        if (!settings.HasErrors && _tariff is null && (IsTariffAware || _generatorPrice > 0))
            settings.Error(IsTariffAware ? "strategy" : "generator_price", "this needs the 'tariff' of the grid");
        if (!settings.HasErrors && _strategy == "peak-shaving" && !settings.Has("import_target"))
            settings.Error("strategy", "peak-shaving needs an 'import_target'");

        _soc = AddInput("soc", Unit.One, "The store's state of charge at the start of the step, for charge_to.");
        _chargeBelow = AddOutput("charge_below", "W", "The store charges while the import would be below this.");
        _dischargeAbove = AddOutput("discharge_above", "W", "The store discharges while the import would be above this.");
        _prefersGenerator = AddOutput("prefer_generator", Unit.One, "The generator is cheaper than the grid.", kind: VariableKind.Boolean);
    }

    public static ComponentType Type { get; } = new(
        "dispatch",
        "Runs a microgrid's store by load following, by the tariff or to shave peaks. Connect 'dispatch.* -> site.*'.",
        settings => new Dispatch(settings))
    { Family = "Control" };

    private bool IsTariffAware => _strategy == "tariff-aware";

    protected override string? Check(RunSchedule schedule) =>
        _chargeTo < 1 && !_soc.IsDriven ? $"charge_to needs the state of charge; connect 'battery.soc -> {Name}.soc (delayed)'" : null;

    protected override void Start(RunContext run) => _start = run.Schedule.Start;

    protected override void Initialize() => Decide(_start.Seconds);

    protected override void Step(in StepInterval step)
    {
        if (step.Start >= _decidedUntil)
            Decide(step.Start.Seconds);
        if (_isOffPeak)
            _chargeBelow.Value = _soc.Value < _chargeTo ? _target : 0;
    }

    protected override void ExchangeState(StateArchive state)
    {
        state.Value(ref _decidedUntil);
        state.Value(ref _isOffPeak);
    }

    private void Decide(double time)
    {
        bool isAware = IsTariffAware;
        double until = double.PositiveInfinity, price = isAware || _generatorPrice > 0 ? _tariff!.PriceAt(time, out until) : 0;
        _decidedUntil = Tariff.ToTime(until);
        _prefersGenerator.Set(_generatorPrice > 0 && price > _generatorPrice);
        if (!isAware)
        {
            _chargeBelow.Value = _dischargeAbove.Value = _strategy == "peak-shaving" ? _target : 0;
            return;
        }

        (double lowest, double highest) = _tariff!.RangeOn(time);
        _isOffPeak = price == lowest && lowest < highest;
        _chargeBelow.Value = 0;
        _dischargeAbove.Value = _isOffPeak || price < _dischargePrice ? _target : 0;
    }
}
