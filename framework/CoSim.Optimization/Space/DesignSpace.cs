using CoSim.Scenarios.Files;

namespace CoSim.Optimization.Space;

/// <summary>All designs of a search, and the map between them and the unit cube in which algorithms move.</summary>
internal sealed class DesignSpace(IReadOnlyList<DesignVariable> variables)
{
    public IReadOnlyList<DesignVariable> Variables => variables;

    public int Dimensions => variables.Count;

    /// <summary>The number of designs; infinite with a continuous variable.</summary>
    public double Size { get; } = variables.Aggregate(1.0, (size, variable) => size * (variable.Count ?? double.PositiveInfinity));

    public Design At(double[] position) => new([.. variables.Select((variable, index) => variable.CoordinateAt(position[index]))]);

    public double[] PositionOf(Design design) => [.. variables.Select((variable, index) => variable.PositionOf(design.Coordinates[index]))];

    /// <summary>The design with that number in a finite space, the last variable changing fastest.</summary>
    public Design Numbered(long number)
    {
        double[] coordinates = new double[variables.Count];
        for (int index = coordinates.Length - 1; index >= 0; index--)
            (number, coordinates[index]) = Math.DivRem(number, variables[index].Count!.Value);
        return new Design(coordinates);
    }

    public IEnumerable<Assignment> Assignments(Design design) =>
        variables.Select((variable, index) => new Assignment(variable.Name, variable.ValueAt(design.Coordinates[index])));
}
