namespace CoSim.Optimization.Results;

/// <summary>What one search has found, kept in bounded memory however many designs it tries.</summary>
internal sealed class SearchResult(Search search, IReadOnlyList<PlotDefinition> plots, int leaderCount)
{
    private const int MostSampled = 4000;
    private const int MostImprovements = 2000;

    private readonly List<DesignResult> _leaders = [];
    private readonly List<DesignResult> _front = [];
    private readonly List<DesignResult> _sample = [];
    private readonly List<(long Evaluations, DesignResult Best)> _convergence = [];
    private SeededRandom _random = new(1);

    public Search Search => search;

    public long Evaluations { get; private set; }

    public long FeasibleCount { get; private set; }

    public long FailedCount { get; private set; }

    /// <summary>The best feasible design, if there is one.</summary>
    public DesignResult? Best => Closest is { IsFeasible: true } best ? best : null;

    /// <summary>The best design; when none is feasible, the one that came nearest.</summary>
    public DesignResult? Closest => _leaders.FirstOrDefault();

    /// <summary>The best few feasible designs, best first.</summary>
    public IEnumerable<DesignResult> Leaders => _leaders.Where(design => design.IsFeasible);

    /// <summary>The feasible designs that no other beats in every objective, best first. With one objective it is the best alone.</summary>
    public IReadOnlyList<DesignResult> Front => [.. _front.OrderBy(design => design.Fitness)];

    /// <summary>Every design while there are few, and a fair sample of them after that.</summary>
    public IReadOnlyList<DesignResult> Sample => _sample;

    /// <summary>Each new best feasible design, and how many evaluations it took.</summary>
    public IReadOnlyList<(long Evaluations, DesignResult Best)> Convergence => _convergence;

    public IReadOnlyList<PlotCollector> Plots { get; } = [.. plots.Select(plot => new PlotCollector(plot))];

    public void Add(DesignResult design)
    {
        Evaluations++;
        FailedCount += design.HasFailed ? 1 : 0;
        AddToLeaders(design);
        if (_sample.Count < MostSampled)
            _sample.Add(design);
        else if (_random.NextDouble() * Evaluations is < MostSampled and var place)
            _sample[(int)place] = design;
        foreach (PlotCollector plot in Plots)
            plot.Add(design);
        if (!design.IsFeasible)
            return;

        FeasibleCount++;
        AddToFront(design);
    }

    private void AddToLeaders(DesignResult design)
    {
        int place = _leaders.Count;
        while (place > 0 && design.Fitness.Beats(_leaders[place - 1].Fitness))
            place--;
        _leaders.Insert(place, design);
        if (_leaders.Count > leaderCount)
            _leaders.RemoveAt(leaderCount);
        if (place > 0 || !design.IsFeasible)
            return;

        if (_convergence.Count == MostImprovements)
        {
            int index = 0;
            _convergence.RemoveAll(_ => index++ % 2 == 1);
        }

        _convergence.Add((Evaluations, design));
    }

    // Of designs with equal objectives the first stands for all.
    private void AddToFront(DesignResult design)
    {
        foreach (DesignResult known in _front)
        {
            if (known.Fitness.Dominates(design.Fitness) || known.Fitness.Objectives.AsSpan().SequenceEqual(design.Fitness.Objectives))
                return;
        }

        _front.RemoveAll(known => design.Fitness.Dominates(known.Fitness));
        _front.Add(design);
    }
}
