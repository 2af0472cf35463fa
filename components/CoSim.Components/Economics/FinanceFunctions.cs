using CoSim.Components.Grid;
using CoSim.Scenarios;

namespace CoSim.Components.Economics;

/// <summary><see cref="Finance"/> for expressions. A sum is money, a flow is money per time, and a rate is a share per year.</summary>
internal static class FinanceFunctions
{
    private static readonly Quantity s_year = new(1, "year");

    public static IReadOnlyList<ExpressionFunction> All { get; } =
    [
        new("crf", ["rate", "life"], "The capital recovery factor: the share of a sum that is paid per year to repay it with interest.",
            a => Recovery(a[0], a[1])),
        new("annuity", ["sum", "rate", "life"], "The even flow of money that repays a sum with interest.",
            a => Sum(a[0], "annuity") * Recovery(a[1], a[2])),
        new("present_value", ["flow", "rate", "duration"], "What an even flow, such as 500 EUR/year, is worth today.",
            a => Flow(a[0]) / Recovery(a[1], a[2])),
        new("discounted", ["sum", "rate", "delay"], "What a sum that is paid later is worth today.",
            a => Sum(a[0], "discounted") * Quantity.Bare(Finance.Discount(Rate(a[1]), Years(a[2])))),
        new("replacements", ["life", "horizon"], "How often a part is bought again within the horizon; the first is not counted.",
            a => Quantity.Bare(Finance.Replacements(Years(a[0]), Years(a[1])))),
        new("replacement_cost", ["price", "rate", "life", "horizon"], "What all replacements of a part are worth today.",
            a => Sum(a[0], "replacement_cost") * Quantity.Bare(Finance.ReplacementFactor(Rate(a[1]), Years(a[2]), Years(a[3])))),
        new("salvage", ["price", "rate", "life", "horizon"], "What the life left in a part at the horizon is worth today.",
            a => Sum(a[0], "salvage")
                * Quantity.Bare(Finance.RemainingLife(Years(a[2]), Years(a[3])) * Finance.Discount(Rate(a[1]), Years(a[3])))),
        new("payback", ["investment", "flow"], "The time in which a flow of income repays an investment; infinite when it never does.",
            a => Payback(Sum(a[0], "payback"), Flow(a[1]))),
        new("real_rate", ["nominal_rate", "inflation"], "The interest rate with inflation taken out.",
            a => Quantity.FromSi((Rate(a[0]) - Rate(a[1])) / (1 + Rate(a[1])), Unit.Parse("%"))),
    ];

    private static Quantity Recovery(Quantity rate, Quantity life) =>
        Quantity.FromSi(Finance.Recovery(Rate(rate), Years(life)), Dimension.None) / s_year;

    private static Quantity Payback(Quantity investment, Quantity flow)
    {
        if (!investment.IsBare && !flow.IsBare)
            _ = (investment / flow).In(s_year.Unit);
        return s_year.WithSi(investment.Si <= 0 ? 0 : flow.Si <= 0 ? double.PositiveInfinity : investment.Si / flow.Si);
    }

    private static double Rate(Quantity rate) =>
        rate.Dimension == Dimension.None ? rate.Si
        : rate.Dimension * Dimension.Time == Dimension.None ? rate.Si * SimCalendar.Year
        : throw new UnitException($"expected a rate such as 5 %, not a value in {rate.Unit}");

    // A bare 12 would be 12 seconds, which nobody means here.
    private static double Years(Quantity time) =>
        time.Dimension == Dimension.Time
            ? time.Si / SimCalendar.Year
            : throw new UnitException($"expected a time such as 12 years, not {(time.IsBare ? "a bare number" : $"one in {time.Unit}")}");

    private static Quantity Sum(Quantity sum, string function) =>
        sum.Dimension.Currency is { } code && sum.Dimension * Dimension.Time == Dimension.Money(code)
            ? throw new UnitException($"{function} takes a sum of money, not a flow in {sum.Unit}")
            : sum;

    private static Quantity Flow(Quantity flow) =>
        flow.Dimension.Currency is { } code && flow.Dimension == Dimension.Money(code)
            ? throw new UnitException($"expected a flow of money such as 500 {code}/year, not a sum; divide it by the time that it covers")
            : flow;
}
