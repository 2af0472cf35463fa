namespace CoSim.Scenarios;

/// <summary>A kind of component that scenarios can name.</summary>
/// <param name="Name">The value of <c>type:</c>, in snake_case.</param>
/// <param name="Description">One sentence for the help.</param>
/// <param name="Create">
/// Makes a component. For the help it is also called with empty settings, whose <see cref="Settings.HasErrors"/> is true.
/// </param>
public sealed record ComponentType(string Name, string Description, Func<Settings, Component> Create)
{
    /// <summary>The heading under which the help lists it.</summary>
    public string Family { get; init; } = "Other";

    /// <summary>True when a key of this name selects the type, as <c>fmu: x.fmu</c> does.</summary>
    internal bool IsSelectedByKey { get; init; }

    /// <summary>The keys that <c>--set component.NAME</c> leads to; by default NAME split at its dots.</summary>
    internal Func<string, string[]>? KeysOf { get; init; }

    /// <summary>Runs <see cref="Create"/> on nothing, to learn its settings and ports.</summary>
    internal (IReadOnlyList<SettingDeclaration> Settings, Component Sample) Describe()
    {
        var scope = new SettingsScope(new InputFiles(), new ProblemList()) { Declarations = [] };
        Component sample = Create(new Settings(new MapNode(), scope, ""));
        return ([.. scope.Declarations.DistinctBy(declaration => declaration.Path)], sample);
    }
}
