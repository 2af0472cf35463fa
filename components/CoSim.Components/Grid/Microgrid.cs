using System.Runtime.CompilerServices;
using CoSim.Scenarios;

namespace CoSim.Components.Grid;

/// <summary>
/// A site's AC and DC buses and the converter between them, balanced in each step. The load, the grid and a generator are on the AC
/// side, a store on the DC side, and sources on either. The store is asked for whatever keeps the import between charge_below and
/// discharge_above, as far as its limits and the converter allow; both at 0 is load following. What is still lacking comes from the
/// grid, then the generator, and is then unmet. A surplus is exported, and then spilled as excess.
/// </summary>
internal sealed class Microgrid : Component
{
    private readonly AcDcConverter _converter;
    private readonly Feed[] _acSources;
    private readonly Feed[] _dcSources;
    private readonly Input _load;
    private readonly Input _maxDischarge;
    private readonly Input _maxCharge;
    private readonly Input _maxImport;
    private readonly Input _maxExport;
    private readonly Input _maxGenerator;
    private readonly Input _chargeBelow;
    private readonly Input _dischargeAbove;
    private readonly Input _prefersGenerator;
    private readonly Output _store;
    private readonly Output _grid;
    private readonly Output _generator;
    private readonly Output _converted;
    private readonly Output _served;
    private readonly Output _unmet;
    private readonly Output _excess;
    private readonly EnergyTerminal _storeTerminal;
    private readonly EnergyTerminal _gridTerminal;
    private readonly EnergyTerminal _generatorTerminal;
    private bool _showsDetail;
    private HourlyLog? _log;

    public Microgrid(Settings settings)
        : base(settings)
    {
        _converter = AcDcConverter.Read(settings.Group("converter", "The converter between the two sides.", isRequired: false));
        _load = AddInput("load", "W", "The power that the site asks for, on the AC side.");
        _maxDischarge = AddInput("max_discharge_power", "W", "The most that the store can give in this step.");
        _maxCharge = AddInput("max_charge_power", "W", "The most that the store can take in this step.");
        _maxImport = AddInput("max_import_power", "W", "The most that the grid can give.");
        _maxExport = AddInput("max_export_power", "W", "The most that the grid can take.");
        _maxGenerator = AddInput("max_generator_power", "W", "The most that the generator can give in this step.");
        _chargeBelow = AddInput("charge_below", "W", "The store charges while the import would be below this.");
        _dischargeAbove = AddInput("discharge_above", "W", "The store discharges while the import would be above this.");
        _prefersGenerator = AddInput("prefer_generator", Unit.One, "Uses the generator before the grid.", kind: VariableKind.Boolean);
        _store = AddOutput("store_demand", "W", "The power asked of the store; positive discharges.");
        _grid = AddOutput("grid_demand", "W", "The power asked of the grid; positive imports.");
        _generator = AddOutput("generator_demand", "W", "The power asked of the generator.");
        _converted = AddOutput("converter_power", "W", "The power on the converter's AC side; positive flows from DC to AC.");
        _served = AddOutput("served_power", "W", "The part of the load that is served.");
        _unmet = AddOutput("unmet_power", "W", "The part of the load that is not served.");
        _excess = AddOutput("excess_power", "W", "What the sources offer and nothing can take.");
        (_acSources, _dcSources) = ReadSources(settings);
        _storeTerminal = Energy.AddTerminal(_store);
        _gridTerminal = Energy.AddTerminal(_grid);
        _generatorTerminal = Energy.AddTerminal(_generator);
    }

    public static ComponentType Type { get; } = new(
        "microgrid",
        "The AC and DC buses of a site with their converter; it shares a load among sources, a store, the grid and a generator.",
        settings => new Microgrid(settings))
    { Family = "Grid" };

    private IEnumerable<Feed> Sources => _dcSources.Concat(_acSources);

    protected override string? Check(RunSchedule schedule) =>
        _load.IsDriven ? null : $"it has no load; connect one as in 'depot.power -> {Name}.load'";

    protected override void Start(RunContext run)
    {
        _showsDetail = run.IsReported || _converted.IsUsed || _served.IsUsed || Sources.Any(source => source.Power.IsUsed);
        if (run.IsReported)
            _log = new HourlyLog([.. Sources.Select(source => source.Power), _load, _store, _grid, _generator, _unmet, _excess]);
    }

    protected override void Step(in StepInterval step)
    {
        AcDcConverter converter = _converter;
        double load = _load.Value, ac = Collect(_acSources), dc = Collect(_dcSources), lack = load - ac;
        double mostImport = _maxImport.Value, leastImport = -_maxExport.Value;
        double mostDischarge = _maxDischarge.Value, mostCharge = _maxCharge.Value;

        // What the converter would carry with the store at rest, then within the band, then within what is possible.
        double low = Limits.Clamp(_chargeBelow.Value, leastImport, mostImport), high = Limits.Clamp(_dischargeAbove.Value, low, mostImport);
        double converted = Limits.Clamp(converter.AcFor(dc), lack - high, lack - low);
        converted = Limits.Clamp(converted, converter.AcFor(dc - mostCharge), converter.AcFor(dc + mostDischarge));

        // Where nothing takes a surplus, it is spilled before the converter and not behind it.
        converted = double.MinNative(converted, double.MaxNative(lack - leastImport, 0));
        converted = Limits.Clamp(converted, -converter.RatedPower, converter.RatedPower);
        double taken = converter.DcFor(converted), store = Limits.Clamp(taken - dc, 0 - mostCharge, mostDischarge);

        double rest = lack - converted, beforeGenerator = _prefersGenerator.IsOn ? 0 : mostImport;
        double generator = Limits.Clamp(Limits.Significant(rest - beforeGenerator), 0, _maxGenerator.Value);
        double grid = Limits.Clamp(rest - generator, leastImport, mostImport) + 0.0;
        double unmet = Limits.Significant(rest - generator - grid);
        double excess = Limits.Significant(grid - rest) + Limits.Significant(dc + store - taken);

        double seconds = step.Seconds;
        _store.Value = store;
        _storeTerminal.Receive(store * seconds);
        _grid.Value = grid;
        _gridTerminal.Receive(grid * seconds);
        _generator.Value = generator;
        _generatorTerminal.Receive(generator * seconds);
        _unmet.Value = unmet;
        _excess.Value = excess;

        EnergyAccount account = Energy;
        account.Draw((ac + dc - excess) * seconds);
        account.Release((load - unmet) * seconds);
        account.Lose((taken - converted) * seconds);
        if (_showsDetail)
            ShowDetail(step, converted, load - unmet);
    }

    protected override void ExchangeState(StateArchive state)
    {
    }

    protected override void Report(Findings findings)
    {
        if (_log is not null)
            new MicrogridFigures(_log, Name, [.. Sources.Select(source => source.Offer.Name)]).AddTo(findings);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Collect(Feed[] sources)
    {
        double sum = 0;
        foreach (ref readonly Feed source in sources.AsSpan())
            sum += source.Offered;
        return sum;
    }

    private void ShowDetail(in StepInterval step, double converted, double served)
    {
        (_converted.Value, _served.Value) = (converted, served);
        foreach (Feed source in _acSources)
            source.Power.Value = source.Offered;
        foreach (Feed source in _dcSources)
            source.Power.Value = source.Offered;
        _log?.Add(step);
    }

    private (Feed[] Ac, Feed[] Dc) ReadSources(Settings settings)
    {
        List<Feed> ac = [], dc = [];
        foreach ((string name, Settings source) in settings.NamedGroups("sources", "Sources that can be spilled; each gets an input."))
        {
            bool isDc = source.Choice("side", ["ac", "dc"], "The bus that it feeds.", "ac") == "dc";
            double scale = source.Number("scale", Unit.One, "How many times the connected source is there.", Bounds.NonNegative, "1");
            if (Find(name) is not null || Find(name + "_power") is not null)
            {
                settings.Error("sources", $"the name '{name}' is taken by a port; choose another");
                continue;
            }

            Input offer = AddInput(name, "W", "The power that this source offers.");
            (isDc ? dc : ac).Add(new Feed(offer, scale, AddOutput(name + "_power", "W", "What the source offers, times its scale.")));
        }

        return ([.. ac], [.. dc]);
    }

    private readonly record struct Feed(Input Offer, double Scale, Output Power)
    {
        public double Offered => Scale * double.MaxNative(Offer.Value, 0);
    }
}
