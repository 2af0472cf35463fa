using System.Xml.Linq;
using CoSim.Fmi.Description;
using CoSim.Fmi.Import;
using CoSim.Scenarios;
using CoSim.Scenarios.Files;

namespace CoSim.Fmi.Ssp;

/// <summary>Turns a .ssp or .ssd file of SSP 1.0 or 2.0 into a run.</summary>
internal sealed class SspSystem
{
    private const string SwapKey = ".swap.file";
    private readonly FmuSystem _system;
    private readonly SspStructure _structure;

    private SspSystem(IReadOnlyList<Assignment> assignments, FmiOptions options)
    {
        _system = new FmuSystem(assignments, options);
        _structure = new SspStructure(_system.Problems, ReplacementFor);
    }

    /// <summary>Makes the run. Assignments name a component by its path, and then its variable.</summary>
    /// <exception cref="InputException">It lists every mistake that was found.</exception>
    public static ScenarioRun Build(string path, IReadOnlyList<Assignment> assignments, FmiOptions options) =>
        new SspSystem(assignments, options).Build(path);

    // SSP itself has no step size, so tools keep theirs in annotations.
    private static double? AnnotatedStep(XElement root) => root.Descendants()
        .Where(element => element.Ancestors().Any(outer => outer.Name.LocalName == "Annotation"))
        .Select(element => XmlFile.ParseNumber(element.Text("stepSize") ?? element.Text("baseStepSize")))
        .Where(step => step > 0).Min();

    private ScenarioRun Build(string path)
    {
        string located = _system.Files.Locate(path, default);
        SspFile file = File.Exists(located)
            ? new SspFile(located, located, _system.Files).Description
            : throw new InputException(new SourceLocation(located), "this is a folder; name the .ssd file in it");
        Dictionary<string, SspConnector> topConnectors = _structure.Read(file);
        _system.Problems.ThrowIfErrors();

        XElement root = file.Read("SystemStructureDescription"), topSystem = root.Child("System")!;
        List<SspComponent> components = _structure.Components;
        if (components.Count == 0)
            throw topSystem.Error("the system has no components to run");
        SspConnector[] ports = [.. components.SelectMany(component => component.Connectors.Values)];
        ApplyBindings();
        ILookup<SspComponent?, Assignment> assigned = RouteAssignments(topConnectors);
        foreach (SspConnector port in ports)
            _structure.Attempt(port.Element, () => SspWiring.PassStartValue(port));
        foreach (SspComponent part in components)
            part.Fmu = _system.Add(part.Name, part.File, assigned[part], part.Element.Location(), part.Start);

        var top = new SspRelay();
        string name = topSystem.Required("name");
        SspConnector[] topOutputs = [.. topConnectors.Values.Where(connector => connector.Feed is not null)];
        if (topOutputs.Length > 0)
            _system.Builder.Add(components.Exists(component => component.Name == name) ? $"{name} (system)" : name, top);
        foreach (SspConnector target in ports.Concat(topOutputs))
            _structure.Attempt(target.Element, () => SspWiring.Connect(target, _system.Builder, top));

        XElement? times = root.Child("DefaultExperiment");
        Experiment[] proposals = [.. components.Select(component => component.File.Model.Experiment)];
        var experiment = new Experiment(
            times.Number("startTime"),
            times.Number("stopTime") ?? proposals.Min(proposal => proposal.Stop),
            AnnotatedStep(root) ?? proposals.Min(proposal => proposal.Step));
        return _system.Build(
            (root.Text("name") ?? name, root.Text("description") ?? topSystem.Text("description") ?? ""),
            experiment,
            (times ?? root).Location(),
            [top, .. components.Select(component => component.Fmu!)],
            isLone: false);
    }

    private SspFile? ReplacementFor(string component) =>
        _system.ComponentAssignments.LastOrDefault(assignment => assignment.Name == component + SwapKey) is { } swap
            && _system.Files.Locate(swap.Text, swap.Value.Location) is var path
            ? new SspFile(path, path, _system.Files)
            : null;

    private void ApplyBindings()
    {
        List<(SspParameter Parameter, SspComponent Component, ModelVariable Variable, string Suffix)> targets = [];
        foreach ((SspParameter parameter, SspComponent[] components, SspConnector[] connectors) in _structure.Bindings)
        {
            int before = targets.Count;
            foreach (SspComponent component in components.Where(
                part => parameter.Name.StartsWith(part.Name + ".", StringComparison.Ordinal)))
            {
                if (ParameterEntry.Find(component.File.Model, parameter.Name[(component.Name.Length + 1)..]) is var (variable, suffix))
                    targets.Add((parameter, component, variable, suffix));
            }

            SspConnector[] named = Array.FindAll(connectors, connector => connector.FullName == parameter.Name);
            Array.ForEach(named, connector => connector.Parameter = parameter);
            if (targets.Count == before && named.Length == 0)
            {
                _system.Problems.Warn(
                    parameter.Element.Location(), $"the parameter '{parameter.Name}' matches no variable, and is not used");
            }
        }

        foreach ((SspParameter parameter, SspComponent component, ModelVariable variable, string suffix) in
            targets.OrderBy(target => target.Variable.Causality != Causality.StructuralParameter))
        {
            // Tools write out all start values, also those that an FMU calculates.
            if (component.File.Model.SetterOf(variable) is null)
            {
                _system.Problems.Warn(
                    parameter.Element.Location(), $"{parameter.Name} cannot be set in its FMU, so this value is not used");
                continue;
            }

            Unit unit = component.Connectors.GetValueOrDefault(variable.Name + suffix)?.Unit ?? variable.Unit;
            _structure.Attempt(
                parameter.Element, () => component.Give(variable, suffix, parameter.Values, parameter.RouteTo(unit), parameter.Element));
        }
    }

    /// <summary>Gives the top system's connectors their values, and sorts the other assignments by component, relative to it.</summary>
    private ILookup<SspComponent?, Assignment> RouteAssignments(Dictionary<string, SspConnector> topConnectors)
    {
        List<(SspComponent? Component, Assignment Assignment)> routed = [];
        foreach (Assignment assignment in _system.ComponentAssignments)
        {
            SspComponent? owner = _structure.Components
                .Where(component => assignment.Name.StartsWith(component.Name + ".", StringComparison.Ordinal))
                .MaxBy(component => component.Name.Length);
            if (topConnectors.GetValueOrDefault(assignment.Name) is { IsInward: true } connector)
            {
                connector.Parameter = SspParameter.Assigned(assignment, connector);
            }
            else if (owner is null)
            {
                IEnumerable<string> known = _structure.Components.Select(component => component.Name).Concat(topConnectors.Keys);
                string hint = Suggestion.For(assignment.Name.Split('.')[0], known);
                _system.Problems.Error(assignment.Value.Location, $"the system has no such component or connector{hint}");
            }
            else if (assignment.Name != owner.Name + SwapKey)
            {
                routed.Add((owner, assignment with { Name = assignment.Name[(owner.Name.Length + 1)..] }));
            }
        }

        return routed.ToLookup(pair => pair.Component, pair => pair.Assignment);
    }
}
