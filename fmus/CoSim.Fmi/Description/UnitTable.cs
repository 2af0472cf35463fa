using System.Xml.Linq;

namespace CoSim.Fmi.Description;

/// <summary>The unit definitions of an FMU or an SSP file, which share one form.</summary>
internal sealed class UnitTable
{
    private readonly Dictionary<string, Unit?> _units = new(StringComparer.Ordinal);
    private readonly UnitTable? _outer;

    /// <param name="definitions">The element whose children are the units.</param>
    /// <param name="outer">Where to look for the names that it lacks.</param>
    public UnitTable(XElement? definitions, UnitTable? outer = null)
    {
        _outer = outer;
        foreach (XElement unit in definitions.Children("Unit"))
        {
            if (unit.Text("name") is { } name && unit.Child("BaseUnit") is { } baseUnit)
                _units[name] = Define(name, baseUnit);
        }
    }

    /// <summary>The unit as defined, else as its name reads; null when neither says what it is.</summary>
    public Unit? Find(string? name) =>
        string.IsNullOrWhiteSpace(name) ? Unit.Unspecified
        : _units.GetValueOrDefault(name) ?? _outer?.Find(name) ?? (Unit.TryParse(name.Trim('[', ']'), out Unit? parsed) ? parsed : null);

    private static Unit? Define(string name, XElement baseUnit)
    {
        int Power(string symbol) => (int)Math.Clamp(baseUnit.Number(symbol) ?? 0, -100, 100);
        var dimension = Dimension.Of(Power("kg"), Power("m"), Power("s"), Power("A"), Power("K"), Power("mol"), Power("cd"));
        (double factor, double offset) = (baseUnit.Number("factor") ?? 1, baseUnit.Number("offset") ?? 0);
        if (!double.IsNormal(factor) || !double.IsFinite(offset))
            return null;

        // An empty definition is how exporters write a unit that they do not know, and no definition can express money.
        bool isEmpty = dimension == Dimension.None && factor == 1 && offset == 0;
        return Unit.TryParse(name, out Unit? parsed) && (isEmpty || parsed.Dimension.Currency is not null) ? parsed
            : isEmpty && Power("rad") == 0 ? null
            : new Unit(name, dimension, factor, offset);
    }
}
