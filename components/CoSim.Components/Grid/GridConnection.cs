using CoSim.Scenarios;

namespace CoSim.Components.Grid;

/// <summary>
/// A metered connection. Positive is import: P = clamp(demand, -export_limit, import_limit).
/// cost = integral of (price * import - export_price * export) + demand charge + standing charge, both for the time simulated.
/// emissions = integral of emission_factor * import; export earns no credit.
/// </summary>
internal sealed class GridConnection : Component
{
    private readonly Tariff _tariff;
    private readonly double _importLimit;
    private readonly double _exportLimit;
    private readonly Input _demand;
    private readonly Input _marketPrice;
    private readonly Input _emissionFactor;
    private readonly Output _power;
    private readonly Output _unmet;
    private readonly Output _price;
    private readonly Output _imported;
    private readonly Output _exported;
    private readonly Output _energyCost;
    private readonly Output _fixedCost;
    private readonly Output _cost;
    private readonly Output _emissions;
    private readonly EnergyTerminal _terminal;
    private SimTime _start;
    private DemandMeter _meter;
    private (double Value, SimTime Until) _held = (0, new SimTime(long.MinValue));

    public GridConnection(Settings settings)
        : base(settings)
    {
        _tariff = Tariff.Read(settings);
        _importLimit = settings.OptionalNumber("import_limit", "kW", "The most that it gives; no limit when absent.", Bounds.NonNegative)
            ?? Limits.None;
        _exportLimit = settings.OptionalNumber("export_limit", "kW", "The most that it takes; no limit when absent.", Bounds.NonNegative)
            ?? Limits.None;

        Unit money = settings.Currency, price = Prices.PerEnergy(money);
        _demand = AddInput("power_demand", "W", "The power asked of the grid; negative exports.");
        _marketPrice = AddInput("market_price", price, "A price that is added to those of import and export, such as a spot price.");
        _emissionFactor = AddInput("emission_factor", "kg/J", "Greenhouse gas per imported energy, such as 0.4 kg/kWh.");
        _power = AddOutput("power", "W", "Mean power over the step; positive imports.");
        _unmet = AddOutput("unmet_power", "W", "Demand minus power: positive for a shortfall, negative for refused export.");
        _price = AddOutput("price", price, "The mean import price over the step.");
        _imported = AddOutput("imported_energy", "J", "Energy bought so far.", isState: true);
        _exported = AddOutput("exported_energy", "J", "Energy sold so far.", isState: true);
        _energyCost = AddOutput("energy_cost", money, "What the energy has cost so far, less what export has earned.", isState: true);
        _fixedCost = AddOutput("connection_cost", money, "The demand and standing charges for the time so far.", isState: true);
        _cost = AddOutput("cost", money, "The whole bill so far.", isState: true);
        _emissions = AddOutput("emissions", "kg", "Greenhouse gas of the energy bought so far.", isState: true);
        AddLimit("max_import_power", "The import limit, or 1e12 W without one.", _importLimit);
        AddLimit("max_export_power", "The export limit, or 1e12 W without one.", _exportLimit);
        _terminal = Energy.AddTerminal(_demand, _power);
    }

    public static ComponentType Type { get; } = new(
        "grid",
        "A grid connection with limits, a flat or time-of-use tariff, a demand charge and emissions.",
        settings => new GridConnection(settings))
    { Family = "Grid" };

    protected override void Start(RunContext run)
    {
        _start = run.Schedule.Start;
        _meter = new DemandMeter(_tariff, _start.Seconds);
    }

    protected override void Initialize() => _price.Value = _tariff.PriceAt(_start.Seconds) + _marketPrice.Value;

    protected override void Step(in StepInterval step)
    {
        double demand = _demand.Value, power = Limits.Clamp(demand, 0 - _exportLimit, _importLimit), energy = power * step.Seconds;
        double price = (step.End <= _held.Until ? _held.Value : LookUpPrice(step)) + _marketPrice.Value;
        _price.Value = price;
        bool hasFixedCosts = _tariff.DemandCharge != 0 || _tariff.StandingCharge != 0;

        // A charger's connection is idle in most steps, and nothing changes after the first of them.
        if (demand == 0 && _power.Value == 0 && _unmet.Value == 0 && !hasFixedCosts)
            return;
        _power.Value = power;
        _unmet.Value = demand - power;
        _terminal.Deliver(energy);
        if (energy > 0)
        {
            _imported.Value += energy;
            _energyCost.Value += energy * price;
            _emissions.Value += energy * _emissionFactor.Value;
            Energy.Draw(energy);
        }
        else if (energy < 0)
        {
            _exported.Value -= energy;
            _energyCost.Value += energy * (_tariff.ExportPrice + _marketPrice.Value);
            Energy.Release(-energy);
        }

        if (hasFixedCosts)
            BillConnection(power, step);
        _cost.Value = _energyCost.Value + _fixedCost.Value;
    }

    protected override void ExchangeState(StateArchive state)
    {
        state.Value(ref _meter);
        state.Value(ref _held);
    }

    private void AddLimit(string name, string description, double power)
    {
        Output limit = AddOutput(name, "W", description, isState: true);
        (limit.Value, limit.IsRecordedByDefault) = (power, false);
    }

    private double LookUpPrice(in StepInterval step)
    {
        double price = _tariff.PriceAt(step.Start.Seconds, out double until);
        _held = (price, Tariff.ToTime(until));
        return step.End <= _held.Until ? price : _tariff.MeanPrice(step.Start.Seconds, step.End.Seconds);
    }

    private void BillConnection(double power, in StepInterval step)
    {
        _meter.Add(_tariff, Math.Max(power, 0), step);
        _fixedCost.Value = (_tariff.DemandCharge * _meter.BilledUpTo(step.End.Seconds))
            + (_tariff.StandingCharge * (step.End - _start).Seconds);
    }
}
