using System.Globalization;
using System.Xml.Linq;
using CoSim.Fmi.Description;

namespace CoSim.Fmi.Ssp;

/// <summary>
/// What happens to a value on its way along connections or through a parameter mapping. At each hop it is first converted to
/// the unit of that hop's end, and then transformed.
/// </summary>
internal sealed record SspRoute(Unit Unit)
{
    private IReadOnlyList<Stage> Stages { get; init; } = [];

    /// <summary>The values that its mapping tables mention; none when the whole route is linear.</summary>
    public IEnumerable<string> MappedValues => Stages.SelectMany(stage => stage.Table?.Keys.AsEnumerable() ?? []);

    /// <summary>Its linear stages as one.</summary>
    public (double Factor, double Offset) Linear =>
        Stages.Aggregate(
            (Factor: 1.0, Offset: 0.0), (sum, stage) => (stage.Factor * sum.Factor, (stage.Factor * sum.Offset) + stage.Offset));

    /// <summary>Adds the hop of a Connection or MappingEntry element.</summary>
    /// <exception cref="InputException">The units do not convert.</exception>
    public SspRoute Through(XElement hop, Unit target)
    {
        SspRoute route = hop.Flag("suppressUnitConversion") ? this with { Unit = target } : Into(target, hop);
        if (hop.Child("LinearTransformation") is { } linear)
            return route.Then(new Stage(linear.Number("factor") ?? 1, linear.Number("offset") ?? 0));
        if (hop.Elements()
            .FirstOrDefault(child => child.Name.LocalName.EndsWith("MappingTransformation", StringComparison.Ordinal)) is not { } map)
        {
            return route;
        }

        bool isBoolean = map.Name.LocalName.StartsWith("Boolean", StringComparison.Ordinal);
        Dictionary<string, string> table = new(StringComparer.Ordinal);
        foreach (XElement entry in map.Children("MapEntry"))
        {
            string source = entry.Required("source");
            string[] spellings = !isBoolean ? [source] : XmlFile.IsTrue(source) ? ["true", "1"] : ["false", "0"];
            Array.ForEach(spellings, spelling => table[spelling] = entry.Required("target"));
        }

        return route.Then(new Stage(1, 0, table));
    }

    /// <summary>Adds a conversion. A value without a unit is taken to be in the one that it meets.</summary>
    /// <exception cref="InputException">The units do not convert.</exception>
    public SspRoute Into(Unit target, XElement where) =>
        !target.IsKnown ? this
        : !Unit.IsKnown ? this with { Unit = target }
        : Unit.Dimension != target.Dimension ? throw where.Error($"a value in {Unit} does not convert to {target}")
        : Then(new Stage(Unit.Factor / target.Factor, (Unit.Offset - target.Offset) / target.Factor)) with { Unit = target };

    /// <summary>Sends a value along the route, as the XML writes it.</summary>
    public string Apply(string text) => Stages.Aggregate(text, (value, stage) =>
        stage.Table is not null ? stage.Table.GetValueOrDefault(value, value)
        : XmlFile.ParseNumber(value) is { } number ? ((stage.Factor * number) + stage.Offset).ToString(CultureInfo.InvariantCulture)
        : value);

    private SspRoute Then(Stage stage) => stage == new Stage(1, 0) ? this : this with { Stages = [.. Stages, stage] };

    private sealed record Stage(double Factor, double Offset, Dictionary<string, string>? Table = null);
}
