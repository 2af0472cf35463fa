using System.Xml.Linq;

namespace CoSim.Fmi.Description;

/// <summary>What the modelDescription.xml of an FMI 2.0 or 3.0 FMU says. Harmless defects become warnings.</summary>
internal sealed class ModelDescription
{
    private static readonly string[] s_interfaces = ["CoSimulation", "ModelExchange", "ScheduledExecution"];
    private readonly Dictionary<string, ModelVariable> _byName = new(StringComparer.Ordinal);

    /// <exception cref="InputException">It is of another version, or lacks something that cannot be done without.</exception>
    public ModelDescription(XElement root)
    {
        if (root.Name.LocalName != "fmiModelDescription")
            throw root.Error($"expected <fmiModelDescription>, not <{root.Name.LocalName}>");
        FmiVersion = root.Required("fmiVersion").Trim();
        Version = FmiVersion.Split('.')[0] switch
        {
            "2" => 2,
            "3" => 3,
            _ => throw root.Error($"this FMU is for FMI {FmiVersion}, which is not supported; export it again for FMI 2.0 or 3.0"),
        };
        ModelName = root.Text("modelName") ?? "";
        Description = root.Text("description") ?? "";
        Tool = root.Text("generationTool") ?? "";
        Token = root.Required(Version == 2 ? "guid" : "instantiationToken");
        Interfaces = [.. s_interfaces.Where(name => root.Child(name) is not null)];

        XElement? coSimulation = root.Child("CoSimulation");
        Identifier = coSimulation?.Required("modelIdentifier");
        Capabilities =
        [
            .. (coSimulation?.Attributes() ?? []).Where(flag => XmlFile.IsTrue(flag.Value)).Select(flag => flag.Name.LocalName)
                .Except(["fixedInternalStepSize", "maxOutputDerivativeOrder", "recommendedIntermediateInputSmoothness"]),
        ];
        InternalStep = Positive(Lenient(coSimulation, "fixedInternalStepSize"));

        XElement? experiment = root.Child("DefaultExperiment");
        Experiment = new Experiment(
            Lenient(experiment, "startTime"), Lenient(experiment, "stopTime"), Positive(Lenient(experiment, "stepSize")) ?? InternalStep);
        Tolerance = Positive(Lenient(experiment, "tolerance"));

        Variables = new VariableReader(root, Version, Warnings).ReadAll();
        AliasSets = Variables.ToLookup(variable => variable.Storage);
        foreach (ModelVariable variable in Variables)
        {
            foreach (string name in variable.Aliases.Prepend(variable.Name))
                _byName[name] = variable;
        }
    }

    /// <summary>2 or 3.</summary>
    public int Version { get; }

    public string FmiVersion { get; }

    public string ModelName { get; }

    public string Description { get; }

    public string Tool { get; }

    public string Token { get; }

    public IReadOnlyList<string> Interfaces { get; }

    /// <summary>The name of the binary for co-simulation; null when the FMU does not offer that.</summary>
    public string? Identifier { get; }

    /// <summary>The flags of co-simulation that are true.</summary>
    public IReadOnlyList<string> Capabilities { get; }

    public bool CanVaryStep => Can("canHandleVariableCommunicationStepSize");

    public bool IsOncePerProcess => Can("canBeInstantiatedOnlyOncePerProcess");

    public bool CanSaveState => Can("canGetAndSetFMUState");

    public bool CanSerializeState => Can("canSerializeFMUState");

    public bool MayReturnEarly => Can("mightReturnEarlyFromDoStep");

    /// <summary>The FMU's own fixed step in s.</summary>
    public double? InternalStep { get; }

    public Experiment Experiment { get; }

    public double? Tolerance { get; }

    public IReadOnlyList<ModelVariable> Variables { get; }

    public ILookup<(FmiType, uint), ModelVariable> AliasSets { get; }

    public List<InputProblem> Warnings { get; } = [];

    public IEnumerable<string> Names => _byName.Keys;

    /// <summary>Finds a variable by its name or an alias.</summary>
    public ModelVariable? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>
    /// The variable through which another is given a start value: itself, or one of its aliases. Null when there is none.
    /// </summary>
    public ModelVariable? SetterOf(ModelVariable variable) =>
        variable.IsSettable ? variable : AliasSets[variable.Storage].FirstOrDefault(alias => alias.IsSettable);

    private static double? Positive(double? value) => value > 0 ? value : null;

    // FMI 2 writes "FMUstate" and FMI 3 "FMUState".
    private bool Can(string flag) => Capabilities.Contains(flag, StringComparer.OrdinalIgnoreCase);

    private double? Lenient(XElement? element, string attribute)
    {
        if (element.Text(attribute) is not { } text)
            return null;
        if (XmlFile.ParseNumber(text) is { } value && Math.Abs(value) <= SimTime.LargestSeconds)
            return value;
        Warnings.Add(new InputProblem(element!.Location(), $"{attribute}=\"{text}\" is no usable number and is ignored"));
        return null;
    }
}
