using System.CommandLine;

namespace CoSim.Cli.Data;

/// <summary>An option that takes a number with a unit, such as <c>20mV</c>.</summary>
internal static class QuantityOption
{
    /// <param name="parsed">The command line.</param>
    /// <param name="option">The option.</param>
    /// <param name="usual">The unit that people would use.</param>
    /// <param name="bounds">What is accepted, in SI.</param>
    /// <returns>The value in SI, or null when the option is absent.</returns>
    public static double? Read(ParseResult parsed, Option<string?> option, Unit usual, Bounds bounds)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        var where = new SourceLocation(null) { Option = option.Name };
        if (QuantityParser.Parse(text, out Quantity value) is { } error)
            throw new InputException(where, error);

        // A bare number is SI everywhere else, but 20 V of error or 3 C of capacity is never what is meant.
        bool isDoubtful = value.IsBare && (usual.Dimension == Dimension.None ? value.Si > 1 : usual.Factor > 1 || value.Si >= 1);
        if (isDoubtful || (!value.IsBare && value.Dimension != usual.Dimension))
            throw new InputException(where, $"write the value with its unit, as in {Quantity.Bare(value.Value)}{usual}");
        return bounds.Contains(value.Si) ? value.Si : throw new InputException(where, $"{value} must be {bounds.Describe(usual)}");
    }
}
