using CoSim.Fmi.Description;
using CoSim.Fmi.Packaging;
using CoSim.Scenarios;
using CoSim.Scenarios.Files;
using CoSim.Scenarios.Tables;

namespace CoSim.Fmi.Import;

/// <summary>Runs an FMU by itself, over its default experiment.</summary>
internal static class LoneFmu
{
    /// <summary>Makes the run. Assignments name the FMU's variables, and <paramref name="inputTable"/> drives its inputs.</summary>
    /// <exception cref="InputException">It lists every mistake that was found.</exception>
    public static ScenarioRun Build(string path, IReadOnlyList<Assignment> assignments, FmiOptions options, string? inputTable = null)
    {
        var system = new FmuSystem(assignments, options);
        FmuFile file = FmuSettings.Open(system.Files.Locate(path, default));
        (ModelDescription model, string name) = (file.Model, Path.GetFileNameWithoutExtension(path));
        var location = new SourceLocation(file.Path);

        // A script written for a scenario may name the component too.
        Assignment Bare(Assignment assignment) =>
            assignment.Name.StartsWith(name + ".", StringComparison.Ordinal) && ParameterEntry.Find(model, assignment.Name) is null
                ? assignment with { Name = assignment.Name[(name.Length + 1)..] }
                : assignment;
        Fmu fmu = system.Add(name, file, system.ComponentAssignments.Select(Bare), location);

        Experiment experiment = model.Experiment;
        if (inputTable is not null)
        {
            Table table = InputPlayer.ReadTable(system.Files.Locate(inputTable, new SourceLocation(null) { Option = "--input" }));
            InputPlayer player = system.Builder.Add(name == "input" ? "table" : "input", new InputPlayer(table, fmu, system.Problems));
            foreach ((Output from, Input to) in player.Feeds)
                system.Builder.Connect(from, to);
            if (experiment.Stop is null && player.LastTime > (experiment.Start ?? 0))
                experiment = experiment with { Stop = player.LastTime };
        }

        return system.Build(
            (model.ModelName.Length > 0 ? model.ModelName : name, model.Description), experiment, location, [fmu], isLone: true);
    }
}
