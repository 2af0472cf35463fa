using System.Xml.Linq;
using CoSim.Fmi.Description;
using CoSim.Fmi.Import;
using CoSim.Fmi.Packaging;

namespace CoSim.Fmi.Ssp;

/// <summary>An FMU in a system, named by its path below the top system.</summary>
internal sealed class SspComponent(string name, XElement element, FmuFile file)
{
    public string Name { get; } = name;

    public XElement Element { get; } = element;

    public FmuFile File { get; } = file;

    public StartValues Start { get; } = new(file.Model);

    /// <summary>The connectors by the names of the FMU's variables.</summary>
    public Dictionary<string, SspConnector> Connectors { get; } = new(StringComparer.Ordinal);

    /// <summary>Null until the start values are settled.</summary>
    public Fmu? Fmu { get; set; }

    /// <summary>Gives a variable, or an element of it, the start value that a parameter has after a route.</summary>
    public void Give(ModelVariable variable, string suffix, IEnumerable<string> values, SspRoute route, XElement where)
    {
        SspRoute whole = route.Into(variable.Unit, where);
        FmiValue[] parsed =
        [
            .. values.Select(whole.Apply)
                .Select(text => variable.Parse(text) ?? throw where.Error($"{Name}.{variable.Name}: {variable.Expectation(text)}")),
        ];
        if (Start.Give(variable, parsed, suffix) is { } objection)
            throw where.Error($"{Name}.{variable.Name}{suffix}: {objection}");
    }
}

/// <summary>A connector of an FMU, of a system or of a signal dictionary. Connections join them into chains.</summary>
internal sealed class SspConnector(string fullName, string kind, Unit unit, XElement element)
{
    public string FullName { get; } = fullName;

    public string Kind { get; } = kind;

    public Unit Unit { get; } = unit;

    public XElement Element { get; } = element;

    /// <summary>The FMU's variable behind it, with the brackets of one element of an array; null when it only passes values on.</summary>
    public (SspComponent Component, ModelVariable Variable, string Suffix)? Port { get; init; }

    /// <summary>The connector that feeds it, and the Connection element.</summary>
    public (SspConnector From, XElement Connection)? Feed { get; set; }

    /// <summary>The value that a binding gives to a connector of a system.</summary>
    public SspParameter? Parameter { get; set; }

    /// <summary>True when values flow into its element through it, false when out; null when its kind leaves that open.</summary>
    public bool? IsInward => Kind switch
    {
        "input" or "parameter" or "structuralParameter" => true,
        "output" or "local" or "constant" or "calculatedParameter" => false,
        _ => null,
    };

    /// <summary>The connectors that lead to this one, the origin first.</summary>
    public List<SspConnector> Chain()
    {
        List<SspConnector> chain = [this];
        while (chain[0].Feed is var (from, connection) && (chain.Count == 1 || chain[0].Port is null))
        {
            if (from.Port is null && chain.Contains(from))
                throw connection.Error($"the connections through {from.FullName} form a circle without an FMU in it");
            chain.Insert(0, from);
        }

        return chain;
    }
}
