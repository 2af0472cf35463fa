using CoSim.Scenarios;

namespace CoSim.Components.Hybrid;

/// <summary>
/// A combustion engine, with or without a generator, that gives the power asked of it on its <see cref="OperatingLine"/> and stops when
/// none is asked. Its life is used up by the work done (Carignano et al., IJSPM 12, 2017, eqs. 29 to 32):
/// <c>damage = integral of shaft power dt / (rating median_life)</c>.
/// </summary>
internal sealed class Engine : Component
{
    private const int FigurePoints = 50;

    private readonly EngineModel _model;
    private readonly Input _demand;
    private readonly Output _power;
    private readonly Output _shaftPower;
    private readonly Output _unmetPower;
    private readonly Output _fuel;
    private readonly Output _damage;
    private readonly EnergyTerminal _terminal;

    public Engine(Settings settings)
        : base(settings)
    {
        _model = new EngineModel(settings);
        _demand = AddInput("power_demand", "W", "The power asked for; at 0 or below the engine is off.");
        _power = AddOutput("power", "W", "The power given, after the generator.");
        _shaftPower = AddOutput("shaft_power", "W", "The engine's own power.");
        _unmetPower = AddOutput("unmet_power", "W", "The demand beyond max_power.");
        AddOutput("max_power", "W", "The most that it can give.", isState: true).Value = _model.MostPower;
        _fuel = AddOutput("fuel", "m3", "The fuel burnt since the start.", isState: true);
        _damage = AddOutput("damage", "1", "The share of the engine's life that is used up.", isState: true);
        _terminal = Energy.AddTerminal(_power);
    }

    public static ComponentType Type { get; } = new(
        "engine", "A combustion engine, with or without a generator, on its best-efficiency line.", settings => new Engine(settings))
    { Family = "Hybrids" };

    protected override void Step(in StepInterval step)
    {
        double power = Math.Clamp(_demand.Value, 0, _model.MostPower), burnt = _model.FuelPower(power) * step.Seconds;
        _power.Value = power;
        _shaftPower.Value = _model.ShaftPower(power);
        _unmetPower.Value = Math.Max(0, _demand.Value - power);
        _fuel.Value += burnt / _model.FuelEnergy;
        _damage.Value += _shaftPower.Value * step.Seconds / (_model.Rating * _model.MedianLife);
        _terminal.Deliver(power * step.Seconds);
        Energy.Draw(burnt);
        Energy.Lose(burnt - (power * step.Seconds));
    }

    protected override void ExchangeState(StateArchive state)
    {
    }

    protected override void Report(Findings findings)
    {
        double[] powers = [.. Enumerable.Range(1, FigurePoints).Select(point => _model.MostPower * point / FigurePoints)];
        double[] efficiencies = [.. powers.Select(power => 100 * power / _model.FuelPower(power))];
        findings.Add(new Figure(
            $"{Name}: best-efficiency line", "Output [kW]", "Efficiency from the fuel [%]",
            [new Series("Efficiency", SeriesStyle.Line, [.. powers.Select(power => power / 1000)], efficiencies)]));
    }
}
