using CoSim.Components.Grid;
using CoSim.Scenarios;

namespace CoSim.Components.Generation;

/// <summary>
/// A generator that burns from a stock which a limited supply refills: d(stock)/dt = feedstock - P / (efficiency * heating_value).
/// Without a rating of its own it burns the year's supply in its operating hours (Bazzi et al., Energies 17, 53, eq. 10).
/// </summary>
internal sealed class BiomassGenerator : Component
{
    private readonly Monthly _feedstock;
    private readonly double _heatingValue;
    private readonly double _yield;
    private readonly double _rated;
    private readonly double _mostStock;
    private readonly double _price;
    private readonly double _emissionFactor;
    private readonly Input _demand;
    private readonly Output _power;
    private readonly Output _maxPower;
    private readonly Output _unmet;
    private readonly Output _stock;
    private readonly Output _energy;
    private readonly Output _runningTime;
    private readonly Output _cost;
    private readonly Output _emissions;
    private readonly EnergyTerminal _terminal;
    private double _stepSeconds;
    private SimTime _start;
    private (double Rate, SimTime Until) _supply = (0, new SimTime(long.MinValue));

    public BiomassGenerator(Settings settings)
        : base(settings)
    {
        _feedstock = Monthly.Read(settings, "feedstock", "t/day", "The supply of fuel.", Bounds.NonNegative);
        _heatingValue = settings.Number("heating_value", "MJ/kg", "The heat in the feedstock.", Bounds.Positive);
        _yield = _heatingValue * settings.Number("efficiency", "%", "Electricity over heat.", Bounds.Efficiency);
        double? rated = settings.OptionalNumber("rated_power", "kW", "When absent, what the feedstock sustains.", Bounds.NonNegative);
        double hours = settings.Number("operating_hours", "h/day", "Sizes a generator without a rating.", Bounds.Efficiency, "24 h/day");
        _rated = rated ?? _feedstock.Mean * _yield / hours;
        _mostStock = settings.OptionalNumber("max_stock", "t", "What can be kept; no limit when absent.", Bounds.NonNegative)
            ?? double.PositiveInfinity;
        _price = settings.Money("price", "kWh", "What its electricity costs in fuel and running.", "0");
        _emissionFactor = settings.Number("emission_factor", "kg/kWh", "Greenhouse gas per electricity.", Bounds.NonNegative, "0");

        _demand = AddInput("power_demand", "W", "The power asked of it.");
        _power = AddOutput("power", "W", "Mean power over the step.");
        _maxPower = AddOutput("max_power", "W", "The most that it can give in the next step.", isState: true);
        _unmet = AddOutput("unmet_power", "W", "Demand minus power.");
        _stock = AddOutput("stock", "kg", "Feedstock in hand; it starts at nothing.", isState: true);
        _energy = AddOutput("energy", "J", "Electricity made so far.", isState: true);
        _runningTime = AddOutput("running_time", "s", "The length of the steps in which it has run.", isState: true);
        _cost = AddOutput("cost", settings.Currency, "What its electricity has cost so far.", isState: true);
        _emissions = AddOutput("emissions", "kg", "Greenhouse gas so far.", isState: true);
        _terminal = Energy.AddTerminal(_demand, _power);
    }

    public static ComponentType Type { get; } = new(
        "biomass_generator", "A generator with a limited supply of feedstock.", settings => new BiomassGenerator(settings))
    { Family = "Generation" };

    protected override void Start(RunContext run) => (_start, _stepSeconds) = (run.Schedule.Start, run.Schedule.Step.Seconds);

    protected override void Initialize() => PublishLimit(_start);

    protected override void Step(in StepInterval step)
    {
        double demand = _demand.Value, stock = _stock.Value + (_supply.Rate * step.Seconds), power = 0;
        if (demand > 0)
        {
            power = Math.Min(demand, step.Seconds == _stepSeconds ? _maxPower.Value : Math.Min(_rated, stock * _yield / step.Seconds));
            stock = Math.Max(stock - Burn(power * step.Seconds), 0);
            _runningTime.Value += power > 0 ? step.Seconds : 0;
        }

        _power.Value = power;
        _unmet.Value = demand - power;
        _stock.Value = double.MinNative(stock, _mostStock);
        PublishLimit(step.End);
    }

    protected override void ExchangeState(StateArchive state) => state.Value(ref _supply);

    /// <returns>The mass burnt.</returns>
    private double Burn(double electricity)
    {
        double mass = electricity / _yield;
        Energy.Draw(mass * _heatingValue);
        Energy.Lose((mass * _heatingValue) - electricity);
        _terminal.Deliver(electricity);
        _energy.Value += electricity;
        _cost.Value += electricity * _price;
        _emissions.Value += electricity * _emissionFactor;
        return mass;
    }

    private void PublishLimit(SimTime now)
    {
        if (now >= _supply.Until)
        {
            int month = SimCalendar.MonthOf(SimCalendar.DayOf(now.Seconds));
            _supply = (_feedstock[month], SimTime.FromSeconds(SimCalendar.EndOfMonth(now.Seconds)));
        }

        _maxPower.Value = double.MinNative(_rated, ((_stock.Value / _stepSeconds) + _supply.Rate) * _yield);
    }
}
