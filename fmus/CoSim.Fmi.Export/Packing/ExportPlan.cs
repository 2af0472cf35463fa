using CoSim.Fmi.Export.Model;
using CoSim.Scenarios;
using CoSim.Scenarios.Building;
using CoSim.Scenarios.Files;

namespace CoSim.Fmi.Export.Packing;

/// <summary>A scenario, or one component of it, checked and described as an FMU.</summary>
internal sealed class ExportPlan
{
    /// <param name="path">The scenario file.</param>
    /// <param name="assignments">What the command line changes in it.</param>
    /// <param name="component">The component to export alone, if any.</param>
    /// <param name="known">All that the tool can build; the rest of a component's scenario may use any of it.</param>
    /// <exception cref="InputException">The scenario has mistakes, or a part that cannot be exported.</exception>
    public ExportPlan(string path, IReadOnlyList<Assignment> assignments, string? component, ComponentCatalogue known)
    {
        if (ExportableCatalogue.IsFmu(path))
            throw new InputException(new SourceLocation(path), "this is an FMU or a system of them already; export takes a scenario");
        Scenario = Scenario.Load(path, ExportableCatalogue.From(known)).With(assignments);
        using ScenarioRun? whole = component is null ? null : Scenario.Load(path, known).With(assignments).Build();
        Component? original = whole is null ? null : Find(whole, component!);

        Scenario cut = original is null ? Scenario : ScenarioCut.Of(Scenario, component, OwnSchedule(whole!.Simulation, original));
        var variables = new VariableList(cut, original);
        using ScenarioRun run = variables.Run;
        Manifest = new FmuManifest(component, run.Simulation.Schedule, variables.All);
        Name = component ?? run.Name;
        Description = original is null ? run.Description.Trim() : $"The {run.TypeNames[original.Name]} '{component}' of {run.Name}.";
        Warnings = run.Warnings;

        // Some components open their files only now.
        run.Simulation.IsReported = false;
        run.Simulation.Initialize();
    }

    /// <summary>The scenario before it is cut. Its files are those that the FMU needs.</summary>
    public Scenario Scenario { get; }

    public FmuManifest Manifest { get; }

    public string Name { get; }

    public string Description { get; }

    public IReadOnlyList<InputProblem> Warnings { get; }

    /// <summary>The name as a C identifier, which FMI also uses for the library's file.</summary>
    public string Identifier
    {
        get
        {
            string letters = string.Concat(Name.Take(48).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' '));
            string words = string.Join('_', letters.Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToLowerInvariant();
            return words.Length > 0 ? $"cosim_{words}" : "cosim_model";
        }
    }

    private static RunSchedule OwnSchedule(Simulation simulation, Component component) =>
        simulation.Schedule with { Step = simulation.Schedule.Step * component.StepMultiple };

    private static Component Find(ScenarioRun run, string name)
    {
        var option = new SourceLocation(null) { Option = "--component" };
        IReadOnlyList<Component> components = run.Simulation.Components;
        return components.FirstOrDefault(component => component.Name == name) switch
        {
            Formula => throw new InputException(option, $"{name} is a formula over other components' signals; export the whole scenario"),
            { } found => found,
            null when run.TypeNames.ContainsKey(name) => throw new InputException(option, $"{name} is switched off in this scenario"),
            null => throw new InputException(
                option, $"the scenario has no component '{name}'{Suggestion.For(name, components.Select(each => each.Name))}"),
        };
    }
}
