using CoSim.Optimization.Evaluation;
using CoSim.Optimization.Space;
using CoSim.Scenarios.Files;

namespace CoSim.Optimization.Uncertainty;

/// <summary>One value for each uncertain parameter.</summary>
internal sealed class Sample
{
    private readonly Dictionary<string, double> _coordinates = new(StringComparer.Ordinal);
    private readonly List<Assignment> _assignments = [];

    /// <param name="parameters">The uncertain parameters.</param>
    /// <param name="shares">For each, where in its distribution the value lies, from 0 to 1.</param>
    public Sample(IReadOnlyList<UncertainParameter> parameters, IEnumerable<double> shares)
    {
        foreach ((UncertainParameter parameter, double share) in parameters.Zip(shares))
        {
            double coordinate = _coordinates[parameter.Variable.Name] = parameter.Quantile(share);
            _assignments.Add(new Assignment(parameter.Variable.Name, parameter.Variable.ValueAt(coordinate)));
        }
    }

    public IReadOnlyList<Assignment> Assignments => _assignments;

    /// <summary>The design, followed by the values that the model takes as further inputs.</summary>
    public Design Extend(Design design, Model model) =>
        new([.. design.Coordinates,
            .. model.Inputs.Variables.Skip(design.Coordinates.Length).Select(variable => _coordinates[variable.Name])]);
}
