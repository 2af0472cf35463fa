namespace CoSim.Scenarios;

/// <summary>A function that expressions can call.</summary>
/// <param name="Name">What it is called.</param>
/// <param name="Parameters">The names of its arguments; a last one of <c>...</c> allows more of the one before.</param>
/// <param name="Description">One sentence for the help.</param>
/// <param name="Evaluate">
/// A pure function that throws <see cref="UnitException"/> for a wrong dimension and gives NaN for a value outside its domain.
/// Before a run it is called with made-up values, to check the dimensions.
/// </param>
public sealed record ExpressionFunction(
    string Name, IReadOnlyList<string> Parameters, string Description, Func<ReadOnlySpan<Quantity>, Quantity> Evaluate)
{
    internal string Signature => $"{Name}({string.Join(", ", Parameters)})";

    internal bool Accepts(int count) => Parameters is [.., "..."] ? count >= Parameters.Count - 1 : count == Parameters.Count;
}
