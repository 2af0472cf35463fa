using CoSim.Components.Grid;
using CoSim.Scenarios;

namespace CoSim.Components.Economics;

/// <summary>
/// The net present cost of a project in which every year is like the simulated time, scaled to a year (Bazzi et al., Energies 17, 53,
/// eq. 15): capital, replacements, upkeep and running costs, less salvage. An item lasts for its life, or until its use reaches
/// lifetime_use if that is sooner. The outputs other than capital_cost are set in the last step.
/// </summary>
internal sealed class ProjectCost : Component
{
    private readonly double _rate;
    private readonly double _horizon;
    private readonly Unit _currency;
    private readonly Entry[] _entries;
    private readonly Output _presentCost;
    private readonly Output _annualised;
    private SimTime _start;
    private double _simulatedYears;

    public ProjectCost(Settings settings)
        : base(settings)
    {
        _rate = settings.Number("discount_rate", "%", "The real rate per year, without inflation.", new Bounds(-0.5, 1));
        _horizon = settings.Number("life", "year", "How long the project runs.", new Bounds(SimCalendar.Day, 200 * SimCalendar.Year))
            / SimCalendar.Year;
        (CostItem Item, Quantity? Use, bool IsBilled)[] items =
            [.. settings.NamedGroups("items", "The parts, by name.").Select(group => ReadItem(group.Name, group.Settings))];
        _currency = settings.Currency;
        _presentCost = AddOutput("net_present_cost", _currency, "All costs as worth today; set in the last step.", isState: true);
        Unit flow = _currency.IsKnown ? Unit.Si(_currency.Dimension / Dimension.Time) : Unit.Unspecified;
        _annualised = AddOutput("annualised_cost", flow, "The even flow with that worth; set in the last step.", isState: true);
        AddOutput("capital_cost", _currency, "What is paid at the start.", isState: true).Value = items.Sum(read => read.Item.Capital);
        _entries = [.. items.Select(read => Connect(settings, read.Item, read.Use, read.IsBilled))];
    }

    public static ComponentType Type { get; } = new(
        "project_cost",
        "Net present cost and cash flow of a project, with replacements and salvage.",
        settings => new ProjectCost(settings))
    { Family = "Economics" };

    internal override bool ActsOnlyAtEnd => true;

    protected override void Start(RunContext run) => _start = run.Schedule.Start;

    protected override void Step(in StepInterval step)
    {
        if (step.IsLast)
            Close(step.End);
    }

    protected override void ExchangeState(StateArchive state) => state.Value(ref _simulatedYears);

    protected override void Report(Findings findings)
    {
        if (_simulatedYears > 0)
            new CashFlow([.. _entries.Select(AsSimulated)], _rate, _horizon, _currency.Symbol).AddTo(findings);
    }

    private static (CostItem, Quantity?, bool) ReadItem(string name, Settings item)
    {
        double count = item.Number("count", Unit.One, "Multiplies its prices and its lifetime_use.", Bounds.NonNegative, "1");
        double capital = item.Money("capital", Unit.One, "Paid at the start.", "0");
        double replacement = item.Money("replacement", Unit.One, "Paid for each replacement; the capital when absent.", "0");
        double upkeep = item.Money("upkeep", "year", "Operation and maintenance.", "0") * SimCalendar.Year;
        double life = item.OptionalNumber("life", "year", "When absent, it is never replaced.", new Bounds(SimCalendar.Day, null))
            ?? double.PositiveInfinity;
        Quantity use = item.Quantity("lifetime_use", "The use that wears it out. It adds the input NAME_use, for the use so far.", "0");
        bool isBilled = item.Flag("billed", "Adds the input NAME_bill, for what its energy or fuel has cost so far.");
        if (item.Has("lifetime_use") && use.Si <= 0)
            item.Error("lifetime_use", "must be above 0");

        replacement = item.Has("replacement") ? replacement : capital;
        var costs = new CostItem(name, count * capital, count * replacement, count * upkeep, 0, life / SimCalendar.Year);
        return (costs, use.Si > 0 ? use * Quantity.Bare(count) : null, isBilled);
    }

    private Entry Connect(Settings settings, CostItem item, Quantity? lifetimeUse, bool isBilled)
    {
        bool isHelp = settings.Scope.Declarations is not null;
        Unit used = lifetimeUse is { IsBare: false } typed ? Unit.Si(typed.Dimension) : Unit.Unspecified;
        return new Entry(
            item,
            lifetimeUse is not null || isHelp ? AddInput(item.Name + "_use", used, "The item's use so far, such as a throughput.") : null,
            lifetimeUse?.Si ?? 0,
            isBilled || isHelp ? AddInput(item.Name + "_bill", _currency, "What the item's energy or fuel has cost so far.") : null,
            AddOutput(item.Name + "_life", "s", "How long the item lasts, or the project if it never wears out.", isState: true));
    }

    private CostItem AsSimulated(Entry entry) => entry.Item with
    {
        Running = (entry.Bill?.Value ?? 0) / _simulatedYears,
        Life = entry is { Use.Value: > 0, LifetimeUse: > 0 }
            ? Math.Min(entry.Item.Life, entry.LifetimeUse / entry.Use.Value * _simulatedYears)
            : entry.Item.Life,
    };

    private void Close(SimTime end)
    {
        _simulatedYears = (end - _start).Seconds / SimCalendar.Year;
        double total = 0;
        foreach (Entry entry in _entries)
        {
            CostItem item = AsSimulated(entry);
            total += item.Present(_rate, _horizon).Total;
            entry.Life.Value = (double.IsFinite(item.Life) ? item.Life : _horizon) * SimCalendar.Year;
        }

        _presentCost.Value = total;
        _annualised.Value = total * Finance.Recovery(_rate, _horizon) / SimCalendar.Year;
    }

    private sealed record Entry(CostItem Item, Input? Use, double LifetimeUse, Input? Bill, Output Life);
}
