using CoSim.Optimization.Reading;
using CoSim.Optimization.Space;

namespace CoSim.Optimization.Uncertainty;

/// <summary>A parameter with a distribution.</summary>
/// <param name="Variable">Turns coordinates into values.</param>
/// <param name="Quantile">The coordinate below which the given share of the distribution lies.</param>
/// <param name="Location">Where it was written.</param>
internal sealed record UncertainParameter(DesignVariable Variable, Func<double, double> Quantile, SourceLocation Location)
{
    /// <summary>Reads a list of equally likely values, <c>{from, to}</c>, <c>{from, likely, to}</c> or <c>{mean, deviation}</c>.</summary>
    public static UncertainParameter? Read(Settings all, string name)
    {
        Node? written = all.Any(name, "");
        if (written is ListNode list)
            return VariableReader.ReadChoices(all, name, list.Items) is { } choice ? new(choice, choice.CoordinateAt, list.Location) : null;
        if (written is MapNode map)
            return map["mean"] is null ? ReadRange(name, all.ToGroup(name, map)) : ReadNormal(name, all.ToGroup(name, map));
        if (written is not null)
            all.Error(name, "expected { from, to }, { from, likely, to }, { mean, deviation } or a list");
        return null;
    }

    private static UncertainParameter ReadRange(string name, Settings keys)
    {
        (double from, double to, Unit unit) = VariableReader.ReadRange(keys);
        var variable = new ContinuousVariable(name, from, to, unit, keys.Location);
        if (keys.OptionalNumber(
            "likely", unit, "The peak of a triangular distribution.", new Bounds(unit.ToSi(from), unit.ToSi(to))) is not { } si)
        {
            return new(variable, variable.CoordinateAt, keys.Location);
        }

        double peak = variable.PositionOf(unit.FromSi(si));
        return new(
            variable,
            share => variable.CoordinateAt(share < peak ? Math.Sqrt(share * peak) : 1 - Math.Sqrt((1 - share) * (1 - peak))),
            keys.Location);
    }

    private static UncertainParameter ReadNormal(string name, Settings keys)
    {
        const double Reach = 6;
        Quantity mean = keys.Quantity("mean", "The mean of a normal distribution.");
        Quantity given = keys.Quantity("deviation", "Its standard deviation.");
        double deviation = (given.Si - given.Unit.Offset) / mean.Unit.Factor;
        if (deviation < 0 || (!given.IsBare && given.Dimension != mean.Dimension))
            keys.Error("deviation", $"expected a value like the mean, {mean}, and not negative");

        double reach = Reach * Math.Abs(deviation);
        var variable = new ContinuousVariable(name, mean.Value - reach, mean.Value + reach, mean.Unit, keys.Location);
        return new(
            variable,
            share => variable.CoordinateAt(
                0.5 + (MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Math.Clamp(share, 1e-9, 1 - 1e-9)) / (2 * Reach))),
            keys.Location);
    }
}
