using System.Globalization;
using System.Xml.Linq;

namespace CoSim.Fmi.Description;

/// <summary>Reads the variables and the model structure of either version into one form.</summary>
internal sealed class VariableReader(XElement root, int version, List<InputProblem> warnings)
{
    private readonly UnitTable _units = new(root.Child("UnitDefinitions"));
    private readonly Dictionary<string, XElement> _declaredTypes = new(StringComparer.Ordinal);
    private readonly HashSet<string> _warned = new(StringComparer.Ordinal);

    public List<ModelVariable> ReadAll()
    {
        foreach (XElement type in root.Child("TypeDefinitions")?.Elements() ?? [])
            _declaredTypes[type.Text("name") ?? ""] = version == 2 ? type.Elements().FirstOrDefault() ?? type : type;

        // The structure refers to variables by their position in FMI 2, and by their value reference in FMI 3.
        Dictionary<uint, ModelVariable> byKey = [];
        List<ModelVariable> variables = [];
        HashSet<string> names = new(StringComparer.Ordinal);
        uint position = 0;
        foreach (XElement element in (root.Child("ModelVariables") ?? throw root.Error("<ModelVariables> is missing")).Elements())
        {
            position++;
            if (Read(element) is not { } variable)
                continue;
            if (!names.Add(variable.Name))
            {
                Warn(element, $"two variables are named '{variable.Name}'; the first is used");
                continue;
            }

            variables.Add(variable);
            byKey[version == 2 ? position : variable.Reference] = variable;
        }

        ReadFeedthrough(byKey);
        return variables;
    }

    private static T Word<T>(XElement element, string attribute, T fallback)
        where T : struct, Enum =>
        element.Text(attribute) is not { } text ? fallback
        : text.All(char.IsAsciiLetter) && Enum.TryParse(text, ignoreCase: true, out T word) ? word
        : throw element.Error($"{attribute}=\"{text}\" is not known to FMI");

    private static (string, long)[] ItemsOf(XElement? type) =>
        [.. type.Children("Item").Select((item, index) => (item.Text("name") ?? "", (long)(item.Number("value") ?? index + 1)))];

    private ModelVariable? Read(XElement element)
    {
        string name = element.Required("name");
        XElement typed = version == 3 ? element
            : element.Elements().FirstOrDefault(child => child.Name.LocalName != "Annotations")
                ?? throw element.Error($"'{name}' has no type");
        if (typed.Name.LocalName == "Clock" || element.Text("clocks") is { Length: > 0 })
        {
            Warn(element, "clocks and clocked variables are left out; the FMU handles its events itself");
            return null;
        }

        FmiType type = TypeOf(typed);
        XElement? declared = _declaredTypes.GetValueOrDefault(typed.Text("declaredType") ?? "");
        string? Attribute(string attribute) => typed.Text(attribute) ?? declared.Text(attribute);
        Causality causality = Word(element, "causality", Causality.Local);
        bool isParameter = causality is Causality.Parameter or Causality.StructuralParameter;
        Variability variability = Word(
            element,
            "variability",
            isParameter || causality == Causality.CalculatedParameter ? Variability.Fixed
                : type.Kind() == VariableKind.Real ? Variability.Continuous : Variability.Discrete);

        Unit? unit = _units.Find(Attribute("unit"));
        if (unit is null && causality is Causality.Input or Causality.Output)
            Warn(element, $"the unit '{Attribute("unit")}' is not defined, so values in it are not converted");
        if (unit is { Offset: not 0 } && XmlFile.IsTrue(Attribute("relativeQuantity")))
            unit = new Unit(unit.Symbol, unit.Dimension, unit.Factor);

        var variable = new ModelVariable(name, element.Unsigned("valueReference"), type)
        {
            TypeName = typed.Name.LocalName,
            Causality = causality,
            Variability = variability,
            IsSettable = variability != Variability.Constant
                && (isParameter || causality == Causality.Input || element.Text("initial") is "exact" or "approx"),
            Description = element.Text("description") ?? "",
            Unit = unit ?? Unit.Unspecified,
            UnitName = Attribute("unit") ?? "",
            Min = XmlFile.ParseNumber(Attribute("min")),
            Max = XmlFile.ParseNumber(Attribute("max")),
            Items = ItemsOf(declared),
            Aliases = [.. element.Children("Alias").Select(alias => alias.Required("name"))],
            Dimensions =
            [
                .. element.Children("Dimension").Select(size =>
                    size.Text("start") is null ? (size.Unsigned("valueReference"), true) : (size.Unsigned("start"), false)),
            ],
        };
        variable.Start = ReadStart(variable, typed);
        return variable;
    }

    private FmiType TypeOf(XElement typed) => (version, typed.Name.LocalName) switch
    {
        (2, "Real") => FmiType.Float64,
        (2, "Integer" or "Enumeration") => FmiType.Int32,
        (2, "Boolean") => FmiType.WideBoolean,
        (2, "String") => FmiType.String,
        (3, "Enumeration") => FmiType.Int64,
        (3, var name) when Enum.TryParse(name, out FmiType type) && type != FmiType.WideBoolean => type,
        _ => throw typed.Error($"<{typed.Name.LocalName}> is no type of variable in FMI {version}.0"),
    };

    private FmiValue[] ReadStart(ModelVariable variable, XElement typed)
    {
        string[] texts = variable.Type.Kind() != VariableKind.Text ? XmlFile.Words(typed.Text("start"))
            : typed.Text("start") is { } text ? [text]
            : [.. typed.Children("Start").Select(start => start.Text("value") ?? "")];
        FmiValue[] values = [.. texts.Select(variable.Parse).OfType<FmiValue>()];
        if (values.Length == texts.Length)
            return values;
        Warn(typed, $"the start value of '{variable.Name}' cannot be read; the FMU's own is used");
        return [];
    }

    private void ReadFeedthrough(Dictionary<uint, ModelVariable> byKey)
    {
        ModelVariable? Find(string? key) =>
            uint.TryParse(key, CultureInfo.InvariantCulture, out uint at) ? byKey.GetValueOrDefault(at) : null;
        XElement? structure = root.Child("ModelStructure");
        foreach (XElement output in version == 2 ? structure.Child("Outputs").Children("Unknown") : structure.Children("Output"))
        {
            // No list means that it may depend on everything; an empty list, on nothing.
            if (Find(output.Text(version == 2 ? "index" : "valueReference")) is { } variable && output.Text("dependencies") is { } list)
                variable.HasFeedthrough = XmlFile.Words(list).Any(key => Find(key)?.Causality == Causality.Input);
        }
    }

    private void Warn(XElement element, string message)
    {
        if (_warned.Add(message))
            warnings.Add(new InputProblem(element.Location(), message));
    }
}
