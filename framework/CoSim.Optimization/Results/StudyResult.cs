using CoSim.Optimization.Results;
using CoSim.Optimization.Uncertainty;

namespace CoSim.Optimization;

/// <summary>What a study found.</summary>
public sealed class StudyResult
{
    internal StudyResult(StudyPlan plan, IReadOnlyList<SearchResult> searches, UncertaintyResult? uncertainty, bool isInterrupted)
    {
        Plan = plan;
        Searches = searches;
        Uncertainty = uncertainty;
        IsInterrupted = isInterrupted;
        Leading = searches.Where(search =>
            search.Closest is not null && search.Search.Goals.Ranking.Name == plan.Searches[0].Goals.Ranking.Name)
            .MinBy(search => search.Closest!.Fitness);
    }

    public bool IsInterrupted { get; }

    /// <summary>The number of designs that were tried.</summary>
    public long Evaluations => Searches.Sum(search => search.Evaluations);

    /// <summary>The best feasible design of all searches; null when there is none.</summary>
    public DesignResult? Best => Leading?.Best;

    /// <summary>The best design, or the one that came nearest to being feasible.</summary>
    public DesignResult? Closest => Leading?.Closest;

    /// <summary>The Pareto front of the search that found <see cref="Best"/>, best first.</summary>
    public IReadOnlyList<DesignResult> Front => Leading?.Front ?? [];

    /// <summary>The best design of each alternative and repetition that has a feasible one.</summary>
    public IReadOnlyList<DesignResult> Optima => [.. Searches.Select(search => search.Best).OfType<DesignResult>()];

    internal StudyPlan Plan { get; }

    internal IReadOnlyList<SearchResult> Searches { get; }

    /// <summary>The search that found <see cref="Closest"/>.</summary>
    internal SearchResult? Leading { get; }

    internal UncertaintyResult? Uncertainty { get; }

    /// <summary>The charts that the study file asks for.</summary>
    internal IEnumerable<Figure> Figures =>
        (Plan.Searches.Count == 1 ? Searches.SelectMany(search => search.Plots) : Plan.Plots.Select(OverOptima))
        .Select(PlotDrawing.Draw).OfType<Figure>();

    private PlotCollector OverOptima(PlotDefinition plot)
    {
        var collector = new PlotCollector(plot) { KeepsEveryDesign = plot.IsBars };
        foreach (DesignResult optimum in Optima)
            collector.Add(optimum);
        return collector;
    }
}
