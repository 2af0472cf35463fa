using CoSim.Optimization.Space;

namespace CoSim.Optimization.Evaluation;

/// <summary>Simulates designs, here or elsewhere.</summary>
internal interface IEvaluator
{
    /// <summary>
    /// Simulates every design and returns when all are done. <paramref name="done"/> gets each design's index and outcome once, as soon
    /// as it is known, in any order and on any thread, and never after this has returned or thrown.
    /// </summary>
    void Evaluate(Model model, IReadOnlyList<Design> designs, Action<int, Outcome> done, CancellationToken cancellation);
}
