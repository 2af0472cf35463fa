using CoSim.Optimization.Space;

namespace CoSim.Optimization.Evaluation;

/// <summary>Gets outcomes from memory, then from the journal, and only then by simulating, so that nothing is simulated twice.</summary>
internal sealed class OutcomeSource(IEvaluator evaluator, Journal? journal, CancellationToken cancellation)
{
    private readonly Dictionary<(int Model, Design Design), Outcome> _kept = [];
    private long _simulated;

    /// <summary>The number of designs simulated since this was made.</summary>
    public long Simulated => Interlocked.Read(ref _simulated);

    /// <summary>Fills <paramref name="outcomes"/>. When it throws, those that had finished are filled.</summary>
    /// <param name="model">What to simulate.</param>
    /// <param name="designs">The designs, which may repeat.</param>
    /// <param name="outcomes">One place per design.</param>
    /// <param name="advanced">Called on any thread for each design that is simulated.</param>
    public void Fill(Model model, IReadOnlyList<Design> designs, Outcome?[] outcomes, Action? advanced = null)
    {
        cancellation.ThrowIfCancellationRequested();
        OrderedDictionary<Design, Outcome?> batch = [];
        foreach (Design design in designs)
            batch.TryAdd(design, _kept.GetValueOrDefault((model.Id, design)));
        journal?.Recall(model.Id, batch);

        Design[] missing = [.. batch.Where(entry => entry.Value is null).Select(entry => entry.Key)];
        var fresh = new Outcome?[missing.Length];
        try
        {
            if (missing.Length > 0)
                evaluator.Evaluate(model, missing, Done, cancellation);
        }
        finally
        {
            for (int index = 0; index < missing.Length; index++)
                batch[missing[index]] = fresh[index];
            for (int index = 0; index < designs.Count; index++)
            {
                if ((outcomes[index] = batch[designs[index]]) is { } outcome && model.IsShared)
                    _kept[(model.Id, designs[index])] = outcome;
            }
        }

        void Done(int index, Outcome outcome)
        {
            journal?.Append(model.Id, missing[index], outcome);
            fresh[index] = outcome;
            Interlocked.Increment(ref _simulated);
            advanced?.Invoke();
        }
    }
}
