using CoSim.Optimization.Evaluation;
using CoSim.Optimization.Results;
using CoSim.Optimization.Space;
using CoSim.Optimization.Uncertainty;

namespace CoSim.Optimization;

/// <summary>Runs the searches of a plan one after the other, and then its uncertainty analysis.</summary>
internal sealed class StudyRunner(StudyPlan plan, IEvaluator evaluator)
{
    private OutcomeSource? _source;
    private long _scored;
    private long _simulatedInBatch;

    public Journal? Journal { get; init; }

    /// <summary>Gets every design of the study's searches, in an order that does not depend on the evaluator.</summary>
    public Action<DesignResult>? Tried { get; init; }

    /// <summary>How many designs are done, out of <see cref="StudyPlan.Budget"/>. Any thread may read it.</summary>
    public long Done => Interlocked.Read(ref _scored) + Interlocked.Read(ref _simulatedInBatch);

    /// <summary>How many of them were simulated in this run, rather than remembered.</summary>
    public long Simulated => _source?.Simulated ?? 0;

    public StudyResult Run(CancellationToken cancellation)
    {
        _source = new OutcomeSource(evaluator, Journal, cancellation);
        List<SearchResult> results = [];
        UncertaintyResult? uncertainty = null;
        bool isInterrupted = false;
        try
        {
            foreach (Search search in plan.Searches)
            {
                var result = new SearchResult(search, plan.Searches.Count == 1 ? plan.Plots : [], plan.Uncertainty?.Leaders ?? 1);
                results.Add(result);
                Optimize(search, null, design =>
                {
                    result.Add(design);
                    Tried?.Invoke(design);
                });
            }

            uncertainty = plan.Uncertainty is { } definition ? new UncertaintyAnalysis(definition, this).Run(results) : null;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            isInterrupted = true;
        }

        return new StudyResult(plan, results, uncertainty, isInterrupted);
    }

    /// <summary>Makes one search, with the usual parameters or those of a sample.</summary>
    public void Optimize(Search search, Sample? sample, Action<DesignResult> tried) =>
        search.Algorithm.Search(search.Space, designs =>
            [.. Evaluate(search, [.. designs.Select(d => (d, sample))], tried).Select(d => d.Fitness)]);

    /// <summary>Simulates and scores a batch whose members all have a sample, or all have none.</summary>
    public List<DesignResult> Evaluate(
        Search search, IReadOnlyList<(Design Design, Sample? Sample)> batch, Action<DesignResult>? tried = null)
    {
        (Model model, Model? baseline) = batch[0].Sample is null ? (search.Model, search.Baseline) : search.Sampled;
        var baselines = new Outcome?[batch.Count];
        if (baseline is not null)
        {
            _source!.Fill(baseline, [.. batch.Select(each => each.Sample?.Extend(Design.Empty, baseline) ?? Design.Empty)], baselines);
            if (batch[0].Sample is null && baselines[0]!.Failure is { } cause)
                throw new SimulationException($"the baseline failed: {cause}");
        }

        var outcomes = new Outcome?[batch.Count];
        List<DesignResult> results = new(batch.Count);
        try
        {
            Design[] inputs = [.. batch.Select(each => each.Sample?.Extend(each.Design, model) ?? each.Design)];
            _source!.Fill(model, inputs, outcomes, () => Interlocked.Increment(ref _simulatedInBatch));
        }
        catch (OperationCanceledException)
        {
            ScoreFinished();
            throw;
        }

        ScoreFinished();
        return results;

        void ScoreFinished()
        {
            for (int index = 0; index < batch.Count; index++)
            {
                if (outcomes[index] is not { } outcome)
                    continue;
                results.Add(search.Scorer.Score(batch[index].Design, outcome, baselines[index], batch[index].Sample?.Assignments ?? []));
                tried?.Invoke(results[^1]);
            }

            Interlocked.Exchange(ref _simulatedInBatch, 0);
            Interlocked.Add(ref _scored, results.Count);
        }
    }
}
