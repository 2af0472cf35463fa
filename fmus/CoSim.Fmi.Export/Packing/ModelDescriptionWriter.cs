using System.Text;
using System.Xml;
using System.Xml.Linq;
using CoSim.Fmi.Export.Model;

namespace CoSim.Fmi.Export.Packing;

/// <summary>Writes <c>modelDescription.xml</c> for FMI 2.0 or 3.0. It holds no date, so that it depends on the scenario alone.</summary>
internal sealed class ModelDescriptionWriter(ExportPlan plan, string token, int version)
{
    private static readonly string[] s_baseUnits = ["kg", "m", "s", "A", "K", "mol", "cd"];

    public static string Tool { get; } = $"CoSim {FmuManifest.Version}";

    private bool IsFmi2 => version == 2;

    private IReadOnlyList<FmuVariable> Variables => plan.Manifest.Variables;

    public byte[] ToBytes()
    {
        RunSchedule schedule = plan.Manifest.Schedule;
        XElement[] units = [.. Variables.Where(HasUnit).GroupBy(variable => variable.Unit.Symbol).Select(DefineUnit)];
        var root = new XElement(
            "fmiModelDescription",
            Attributes(
                ("fmiVersion", IsFmi2 ? "2.0" : "3.0"),
                ("modelName", plan.Name),
                (IsFmi2 ? "guid" : "instantiationToken", token),
                ("description", plan.Description.Length > 0 ? plan.Description : null),
                ("generationTool", Tool),
                ("variableNamingConvention", "flat")),
            Capabilities(),
            units.Length > 0 ? new XElement("UnitDefinitions", units) : null,
            new XElement(
                "LogCategories",
                Category("logStatusWarning", "Doubts about a run."),
                Category("logStatusError", "Why a call failed.")),
            new XElement(
                "DefaultExperiment",
                Attributes(("startTime", schedule.Start.Seconds), ("stopTime", schedule.Stop.Seconds)),
                Attributes(("stepSize", schedule.Step.Seconds))),
            new XElement("ModelVariables", Variables.Select(Declare)),
            Structure());

        using var bytes = new MemoryStream();
        var options = new XmlWriterSettings { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) };
        using (var xml = XmlWriter.Create(bytes, options))
            root.Save(xml);
        return bytes.ToArray();
    }

    // Null leaves an attribute out. Users' text loses the characters that XML or FMI forbid.
    private static IEnumerable<XAttribute> Attributes(params (string Name, object? Value)[] pairs) =>
        pairs.Where(pair => pair.Value is not null).Select(pair => new XAttribute(
            pair.Name,
            pair.Value is string text ? string.Concat(text.EnumerateRunes().Select(Legal)) : pair.Value!));

    private static string Legal(Rune letter) => Rune.IsControl(letter) || letter.Value is 0xFFFE or 0xFFFF ? " " : letter.ToString();

    private static XElement Category(string name, string description) =>
        new("Category", Attributes(("name", name), ("description", description)));

    private static bool HasUnit(FmuVariable variable) => variable.Kind == VariableKind.Real && variable.Unit.IsKnown;

    private static XElement DefineUnit(IGrouping<string, FmuVariable> users)
    {
        Unit unit = users.First().Unit;

        // FMI has no base unit for money.
        XElement? meaning = unit.Dimension.Currency is not null ? null : new XElement(
            "BaseUnit",
            s_baseUnits.SelectMany((name, index) => Attributes((name, unit.Dimension[index] == 0 ? null : unit.Dimension[index]))),
            Attributes(("factor", unit.Factor == 1 ? null : unit.Factor), ("offset", unit.Offset == 0 ? null : unit.Offset)));
        IEnumerable<Unit> written = users.Select(user => user.DisplayUnit).OfType<Unit>().DistinctBy(shown => shown.Symbol);
        IEnumerable<XElement> displays = written.Select(shown =>
            new XElement(
                "DisplayUnit",
                Attributes(("name", shown.Symbol), ("factor", 1 / shown.Factor), ("offset", shown.Offset == 0 ? null : shown.FromSi(0)))));
        return new XElement("Unit", Attributes(("name", unit.Symbol)), meaning, displays);
    }

    private XElement Capabilities() => new("CoSimulation", Attributes(
        ("modelIdentifier", plan.Identifier),
        ("canHandleVariableCommunicationStepSize", true),
        (IsFmi2 ? "canGetAndSetFMUstate" : "canGetAndSetFMUState", true),
        (IsFmi2 ? "canSerializeFMUstate" : "canSerializeFMUState", true),
        ("canNotUseMemoryManagementFunctions", IsFmi2 ? true : null)));

    private XElement Declare(FmuVariable variable, int reference)
    {
        string changing = variable.Kind == VariableKind.Real ? "continuous" : "discrete";
        (string causality, string variability, string? initial) = variable.Role switch
        {
            Role.Time => ("independent", changing, null),
            Role.Parameter => ("parameter", "fixed", "exact"),
            Role.CalculatedParameter => ("calculatedParameter", "fixed", "calculated"),
            Role.Input => ("input", changing, null),
            _ => ("output", changing, "calculated"),
        };
        (string type, object start) = variable.Kind switch
        {
            VariableKind.Real => (IsFmi2 ? "Real" : "Float64", (object)variable.Start),
            VariableKind.Integer => (IsFmi2 ? "Integer" : "Int32", (int)variable.Start),
            VariableKind.Boolean => ("Boolean", variable.Start != 0),
            _ => ("String", variable.StartText),
        };
        IEnumerable<XAttribute> common = Attributes(
            ("name", variable.Name),
            ("valueReference", reference),
            ("description", variable.Description),
            ("causality", causality),
            ("variability", variability),
            ("initial", initial));
        object?[] typed =
        [
            HasUnit(variable) ? Attributes(("unit", variable.Unit.Symbol), ("displayUnit", variable.DisplayUnit?.Symbol)) : null,
            !variable.IsSettable ? null
                : !IsFmi2 && start is string ? new XElement("Start", Attributes(("value", start)))
                : Attributes(("start", start)),
        ];
        return IsFmi2 ? new XElement("ScalarVariable", common, new XElement(type, typed)) : new XElement(type, common, typed);
    }

    // Outputs change only in a step, so they depend on no input directly. At the start they may depend on everything.
    private XElement Structure()
    {
        XElement[] List(string name, string? dependencies, params Role[] roles)
        {
            XElement[] unknowns =
            [
                .. Variables.Index().Where(each => roles.Contains(each.Item.Role)).Select(each => new XElement(
                    IsFmi2 ? "Unknown" : name,
                    Attributes(IsFmi2 ? ("index", each.Index + 1) : ("valueReference", each.Index), ("dependencies", dependencies)))),
            ];
            return IsFmi2 && unknowns.Length > 0 ? [new XElement($"{name}s", unknowns)] : unknowns;
        }

        return new XElement(
            "ModelStructure", List("Output", "", Role.Output), List("InitialUnknown", null, Role.Output, Role.CalculatedParameter));
    }
}
