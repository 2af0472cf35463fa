namespace CoSim.Optimization.Algorithms;

/// <summary>
/// How good a design is. Feasibility comes first (Deb, 2000): a feasible design beats any other, and of two infeasible ones the
/// one that violates less wins.
/// </summary>
/// <param name="Violation">0 when feasible, infinite when the evaluation failed.</param>
/// <param name="Objectives">Each to be made small.</param>
/// <param name="Rank">The one figure by which designs are put in order, to be made small.</param>
internal readonly record struct Fitness(double Violation, double[] Objectives, double Rank) : IComparable<Fitness>
{
    public static Fitness Failed { get; } = new(double.PositiveInfinity, [], double.PositiveInfinity);

    public bool IsFeasible => Violation == 0;

    public int CompareTo(Fitness other) => Violation != other.Violation ? Violation.CompareTo(other.Violation) : Rank.CompareTo(other.Rank);

    public bool Beats(Fitness other) => CompareTo(other) < 0;

    /// <summary>True when it is better in one objective and worse in none, or nearer to feasible.</summary>
    public bool Dominates(Fitness other)
    {
        if (!IsFeasible || !other.IsFeasible)
            return Violation < other.Violation;
        bool isBetter = false;
        for (int index = 0; index < Objectives.Length; index++)
        {
            if (Objectives[index] > other.Objectives[index])
                return false;
            isBetter |= Objectives[index] < other.Objectives[index];
        }

        return isBetter;
    }
}
