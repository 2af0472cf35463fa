using System.Globalization;

namespace CoSim.Components.Economics;

/// <summary>Shows what a project pays in each year, and what each of its items costs as worth today.</summary>
internal sealed class CashFlow(CostItem[] items, double rate, double horizon, string currency)
{
    private readonly int _lastYear = (int)Math.Ceiling(horizon - 1e-9);

    public void AddTo(Findings findings)
    {
        findings.Add(Figure());
        findings.Add(Table());
    }

    private static string[] Row(string name, PresentCosts[] costs, string life)
    {
        string Sum(Func<PresentCosts, double> part) => (Math.Round(costs.Sum(part)) + 0.0).ToString("N0", CultureInfo.InvariantCulture);
        return
        [
            name, Sum(cost => cost.Capital), Sum(cost => cost.Replacement), Sum(cost => cost.Upkeep), Sum(cost => cost.Running),
            Sum(cost => cost.Salvage), Sum(cost => cost.Total), life,
        ];
    }

    private double ShareOf(int year) => year == 0 ? 0 : Math.Min(horizon - year + 1, 1);

    // Those that fall after the year before, up to the end of this one.
    private double ReplacementsIn(CostItem item, int year)
    {
        double UpTo(int end) => Math.Min(Math.Floor((end / item.Life) + 1e-9), Finance.Replacements(item.Life, horizon));
        return year == 0 ? 0 : UpTo(year) - UpTo(year - 1);
    }

    private Figure Figure()
    {
        int[] years = [.. Enumerable.Range(0, _lastYear + 1)];
        Series Bars(string name, Func<CostItem, int, double> cost) => new(
            name,
            SeriesStyle.StackedBars,
            [.. years.Select(year => (double)year)],
            [.. years.Select(year => 0 - items.Sum(item => cost(item, year)))]);

        Series[] bars =
        [
            Bars("capital", (item, year) => year == 0 ? item.Capital : 0),
            Bars("replacement", (item, year) => item.Replacement * ReplacementsIn(item, year)),
            Bars("upkeep", (item, year) => item.Upkeep * ShareOf(year)),
            Bars("energy and fuel", (item, year) => item.Running * ShareOf(year)),
            Bars("salvage", (item, year) => year == _lastYear ? -item.Salvage(horizon) : 0),
        ];
        return new Figure("Cash flow", "Year", $"Cash flow [{currency}]", [.. bars.Where(series => series.Y.Any(value => value != 0))])
        {
            Caption = "In today's prices, before discounting. Payments are negative.",
        };
    }

    private FindingTable Table()
    {
        (CostItem Item, PresentCosts Costs)[] rows =
            [.. items.Select(item => (Item: item, Costs: item.Present(rate, horizon))).Where(row => row.Costs != default)];
        static string Life(CostItem item) => double.IsFinite(item.Life) ? item.Life.ToString("0.#", CultureInfo.InvariantCulture) : "";
        return new FindingTable(
            $"Net present cost [{currency}]",
            ["Item", "Capital", "Replacement", "Upkeep", "Energy and fuel", "Salvage", "Total", "Life [years]"],
            [.. rows.Select(row => Row(row.Item.Name, [row.Costs], Life(row.Item))), Row("All", [.. rows.Select(row => row.Costs)], "")]);
    }
}
