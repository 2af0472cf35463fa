namespace CoSim.Optimization.Evaluation;

/// <summary>What simulating a design gave: the metrics of every case in SI, one case after the other, or why it failed.</summary>
internal sealed record Outcome(double[] Values, string? Failure = null)
{
    public static Outcome Failed(string cause) => new([], cause);
}
