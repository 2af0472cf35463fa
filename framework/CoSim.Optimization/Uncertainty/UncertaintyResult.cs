using System.Globalization;
using CoSim.Scenarios.Expressions;

namespace CoSim.Optimization.Uncertainty;

/// <summary>One leading design over all samples. <c>Objectives</c> are sorted and in SI; the shares are from 0 to 1.</summary>
internal sealed record Contender(DesignResult Design, double[] Objectives, double WinShare, double FeasibleShare)
{
    public double Percentile(double percent) =>
        Objectives.Length == 0 ? double.NaN : MathNet.Numerics.Statistics.SortedArrayStatistics.Quantile(Objectives, percent / 100);
}

/// <summary>The best design's objective, in SI, at the low and the high end of one parameter.</summary>
internal sealed record Swing(string Parameter, Node Low, Node High, double AtLow, double AtHigh);

/// <summary>How sure a study's answer is.</summary>
/// <param name="Contenders">The study's best design first.</param>
/// <param name="Swings">One per uncertain parameter.</param>
/// <param name="AtMedians">The best design's objective in SI with every parameter at its median.</param>
internal sealed record UncertaintyResult(IReadOnlyList<Contender> Contenders, IReadOnlyList<Swing> Swings, double AtMedians)
{
    private const int Bins = 20;

    public string Objective => Contenders[0].Design.Search.Goals.Ranking.Name;

    public Unit Unit => Contenders[0].Design.Find(Objective)?.AsQuantity().Unit ?? Unit.Unspecified;

    public FindingTable Table => new(
        "Leading designs under uncertainty",
        ["Design", "Wins", "Feasible", $"{AxisTitle}: 5th percentile", "Median", "95th percentile"],
        [
            .. Contenders.Select(each => (IReadOnlyList<string>)[
                each.Design.Label, Percent(each.WinShare), Percent(each.FeasibleShare),
                Number(each.Percentile(5)), Number(each.Percentile(50)), Number(each.Percentile(95))]),
        ]);

    /// <summary>The spread of the objective, the tornado chart, and how often each design wins.</summary>
    public IEnumerable<Figure> Figures => Contenders[0].Objectives.Length == 0 ? [Tornado(), Wins()] : [Spread(), Tornado(), Wins()];

    private string AxisTitle => Unit.IsKnown && Unit != Unit.One ? $"{Objective} [{Unit}]" : Objective;

    private static string Percent(double share) => (100 * share).ToString("0.#", CultureInfo.InvariantCulture) + " %";

    private static string Short(Node node) =>
        Value.Of(node) is var value && value.TryQuantity(out Quantity number)
            ? number.ToString(Math.Abs(number.Value) < 1000 ? "G4" : "F0")
            : value.ToString();

    private string Number(double si) => Unit.FromSi(si) is var value && Math.Abs(value) >= 1e4
        ? value.ToString("F0", CultureInfo.InvariantCulture)
        : value.ToString("G5", CultureInfo.InvariantCulture);

    private Figure Spread()
    {
        double[] values = [.. Contenders[0].Objectives.Select(Unit.FromSi)];
        double width = (values[^1] - values[0]) / Bins;
        double[] shares = new double[width > 0 ? Bins : 1];
        foreach (double value in values)
            shares[width > 0 ? Math.Min(Bins - 1, (int)((value - values[0]) / width)) : 0] += 100.0 / values.Length;
        double[] centres = [.. shares.Select((_, bin) => values[0] + ((bin + 0.5) * width))];
        return new Figure(
            $"Spread of {Objective}", AxisTitle, "Share of samples [%]", [new Series("best design", SeriesStyle.Bars, centres, shares)])
        {
            Caption = $"The best design, {Contenders[0].Design.Label}, with all uncertain parameters drawn together.",
        };
    }

    private Figure Tornado()
    {
        Swing[] sorted = [.. Swings.OrderByDescending(swing => Math.Abs(swing.AtHigh - swing.AtLow))];
        string[] labels = [.. sorted.Select(swing => $"{swing.Parameter} ({Short(swing.Low)} to {Short(swing.High)})")];
        Series Side(string name, Func<Swing, double> end) =>
            new(name, SeriesStyle.HorizontalBars, [],
                [.. sorted.Select(swing => (end(swing) - AtMedians) / Unit.Factor)])
            { Labels = labels };
        return new Figure(
            "What matters most", $"Change in {AxisTitle}", "", [Side("low value", s => s.AtLow), Side("high value", s => s.AtHigh)])
        {
            Caption = $"Each parameter alone at its 5th and 95th percentile. At all medians, {AxisTitle} is {Number(AtMedians)}.",
        };
    }

    private Figure Wins() => new("How often each design wins", "Share of samples [%]", "",
    [
        new Series("wins", SeriesStyle.HorizontalBars, [], [.. Contenders.Select(each => 100 * each.WinShare)])
        {
            Labels = [.. Contenders.Select(each => each.Design.Label)],
        },
    ]);
}
