using System.Globalization;
using System.Xml.Linq;
using CoSim.Fmi.Description;
using CoSim.Scenarios.Files;

namespace CoSim.Fmi.Ssp;

/// <summary>One value of a parameter binding, under the name of its target.</summary>
/// <param name="Name">Relative to the system or component that has the binding.</param>
/// <param name="Values">As written; several for an array.</param>
/// <param name="Unit">The unit that they are written in.</param>
/// <param name="Element">Where it was written.</param>
/// <param name="Mapping">The MappingEntry that leads to the target, if any.</param>
internal sealed record SspParameter(string Name, string[] Values, Unit Unit, XElement Element, XElement? Mapping = null)
{
    /// <summary>Reads a ParameterBinding of <paramref name="file"/>. It may refer to files beside <paramref name="component"/>.</summary>
    public static IEnumerable<SspParameter> ReadAll(
        XElement binding, SspFile file, SspFile? component, UnitTable outerUnits, ProblemList problems)
    {
        XElement? Content(XElement owner, XElement? inline, string rootName) =>
            owner.Text("source") is not { Length: > 0 } ? inline.Child(rootName)
            : (owner.Text("sourceBase") == "component" ? component ?? file : file).Follow(owner).Read(rootName);

        if (binding.Text("type") is { } type and not "application/x-ssp-parameter-set")
            throw binding.Error($"parameters of the type '{type}' are not supported; use a parameter set (.ssv)");
        XElement? set = Content(binding, binding.Child("ParameterValues"), "ParameterSet");
        var units = new UnitTable(set.Child("Units"), outerUnits);
        SspParameter[] parameters =
            [.. set.Child("Parameters")
                .Children("Parameter").Select(element => Read(element, binding.Text("prefix") ?? "", units, problems))];
        if (binding.Child("ParameterMapping") is not { } mapping)
            return parameters;

        ILookup<string, XElement> entries =
            Content(mapping, mapping, "ParameterMapping").Children("MappingEntry").ToLookup(entry => entry.Required("source"));

        // What a mapping does not mention is not applied.
        return parameters.SelectMany(parameter =>
            entries[parameter.Name].Select(entry => parameter with { Name = entry.Required("target"), Mapping = entry }));
    }

    /// <summary>The value that <c>--set</c> gives to a connector. As everywhere, a bare number is SI.</summary>
    public static SspParameter Assigned(Assignment assignment, SspConnector connector)
    {
        if (!Quantity.TryParse(assignment.Text, out Quantity value))
            return new SspParameter(assignment.Name, [assignment.Text], Unit.Unspecified, connector.Element);
        Unit unit =
            !value.IsBare ? Unit.Si(value.Dimension) : connector.Unit.IsKnown ? Unit.Si(connector.Unit.Dimension) : Unit.Unspecified;
        return new SspParameter(assignment.Name, [value.Si.ToString(CultureInfo.InvariantCulture)], unit, connector.Element);
    }

    /// <summary>The way from the written value to a target in that unit.</summary>
    public SspRoute RouteTo(Unit target) =>
        Mapping is null ? new SspRoute(Unit).Into(target, Element) : new SspRoute(Unit).Through(Mapping, target);

    /// <summary>The unit that an element names. One that nothing defines gives a warning.</summary>
    public static Unit UnitOf(XElement? typed, UnitTable units, ProblemList problems)
    {
        if (units.Find(typed.Text("unit")) is { } unit)
            return unit;
        string doubt = $"the unit '{typed.Text("unit")}' is not defined, so values in it are not converted";
        if (!problems.Warnings.Exists(earlier => earlier.Message == doubt))
            problems.Warn(typed!.Location(), doubt);
        return Unit.Unspecified;
    }

    private static SspParameter Read(XElement element, string prefix, UnitTable units, ProblemList problems)
    {
        string name = element.Required("name");
        XElement typed = element.Elements().FirstOrDefault(child => child.Name.LocalName is not ("Annotations" or "Dimension"))
            ?? throw element.Error($"the parameter '{name}' has no value");
        string[] values = typed.Child("Value") is not null ? [.. typed.Children("Value").Select(value => value.Required("value"))]
            : typed.Name.LocalName is "String" or "Enumeration" or "Binary" ? [typed.Required("value")]
            : XmlFile.Words(typed.Required("value"));
        return new SspParameter(prefix + name, values, UnitOf(typed, units, problems), element);
    }
}
