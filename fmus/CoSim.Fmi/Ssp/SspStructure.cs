using System.Xml.Linq;
using CoSim.Fmi.Description;
using CoSim.Fmi.Import;
using CoSim.Fmi.Packaging;
using Connectors = System.Collections.Generic.Dictionary<string, CoSim.Fmi.Ssp.SspConnector>;

namespace CoSim.Fmi.Ssp;

/// <summary>Reads nested systems into flat lists of FMUs, connectors and parameter bindings.</summary>
/// <param name="problems">Collects the mistakes.</param>
/// <param name="replacementFor">The FMU that the user puts in the place of a component, if any.</param>
internal sealed class SspStructure(ProblemList problems, Func<string, SspFile?> replacementFor)
{
    public const int MostElements = 10_000;
    public const int MostDepth = 32;

    private readonly List<SspConnector> _systemConnectors = [];
    private int _elementCount;

    public List<SspComponent> Components { get; } = [];

    /// <summary>Each parameter with its full name and all that it may apply to. Of two for one target, the later wins.</summary>
    public List<(SspParameter Parameter, SspComponent[] Components, SspConnector[] Connectors)> Bindings { get; } = [];

    /// <summary>Reads the top system of a description.</summary>
    /// <returns>Its connectors by name.</returns>
    public Connectors Read(SspFile file, string prefix = "", int depth = 0)
    {
        XElement root = file.Read("SystemStructureDescription");
        XElement system = root.Child("System") ?? throw root.Error("the description has no <System>");
        return ReadSystem(system, new Context(file, new UnitTable(root.Child("Units")), prefix, depth, []));
    }

    /// <summary>Runs one part of the work, and notes its mistakes so that the other parts are checked too.</summary>
    public void Attempt(XElement element, Action work)
    {
        try
        {
            work();
        }
        catch (InputException exception)
        {
            problems.Add(exception, element.Location());
        }
    }

    private static void Feed(SspConnector from, SspConnector to, XElement connection) =>
        to.Feed = to.Feed is var (earlier, _)
            ? throw connection.Error($"{to.FullName} is fed by {earlier.FullName} already")
            : (from, connection);

    private static void Connect(XElement connection, Connectors own, Dictionary<string, Connectors?> elements)
    {
        if (connection.Text("startIndices") is not null || connection.Text("endIndices") is not null)
            throw connection.Error("SSP does not say whether indices count from 0 or 1; declare a connector such as 'y[1]' instead");
        if (End("start") is not var (start, startGives) || End("end") is not var (end, endGives))
            return;
        if (startGives is not null && startGives == endGives)
            throw connection.Error($"{start.FullName} and {end.FullName} both {(startGives.Value ? "give" : "take")} a value");

        // "Start" and "end" say nothing about the direction.
        bool isReversed = startGives == false || endGives == true;
        Feed(isReversed ? end : start, isReversed ? start : end, connection);

        (SspConnector Connector, bool? Gives)? End(string side)
        {
            (string? owner, string name) = (connection.Text(side + "Element"), connection.Required(side + "Connector"));
            bool isOwn = string.IsNullOrEmpty(owner);
            Connectors? connectors = own;
            if (!isOwn && !elements.TryGetValue(owner!, out connectors))
                throw connection.Error($"the system has no element '{owner}'{Suggestion.For(owner!, elements.Keys)}");
            return connectors is null ? null
                : connectors.TryGetValue(name, out SspConnector? found) ? (found, isOwn ? found.IsInward : !found.IsInward)
                : throw connection.Error(
                    $"{(isOwn ? "the system" : owner)} has no connector '{name}'{Suggestion.For(name, connectors.Keys)}");
        }
    }

    private Connectors ReadSystem(XElement system, Context context)
    {
        (int firstComponent, int firstConnector) = (Components.Count, _systemConnectors.Count);
        Connectors own = ReadConnectors(system, context);
        context = context with { Dictionaries = new(context.Dictionaries) };
        foreach (XElement dictionary in system.Child("SignalDictionaries").Children("SignalDictionary"))
            context.Dictionaries[dictionary.Required("name")] = [];

        // An element that could not be read has no connectors, and connections to it need no further complaint.
        Dictionary<string, Connectors?> elements = new(StringComparer.Ordinal);
        foreach (XElement element in system.Child("Elements")?.Elements() ?? [])
        {
            string name = element.Required("name");
            if (!elements.TryAdd(name, null))
                throw element.Error($"two elements of the system are named '{name}'");
            if (++_elementCount > MostElements || context.Depth >= MostDepth)
                throw system.Error($"systems are limited to {MostElements} elements and {MostDepth} levels; does one contain itself?");
            Attempt(element, () =>
                elements[name] = ReadElement(element, context with { Prefix = $"{context.Prefix}{name}.", Depth = context.Depth + 1 }));
        }

        foreach (XElement connection in system.Child("Connections").Children("Connection"))
            Attempt(connection, () => Connect(connection, own, elements));
        ReadBindings(system, context, null, firstComponent, firstConnector);
        return own;
    }

    private Connectors ReadElement(XElement element, Context context) => element.Name.LocalName switch
    {
        "System" => ReadSystem(element, context),
        "Component" => ReadComponent(element, context),
        "SignalDictionaryReference" => ReadDictionaryReference(element, context),
        var other => throw element.Error($"<{other}> is no element of an SSP system"),
    };

    private Connectors ReadComponent(XElement element, Context context)
    {
        (int firstComponent, int firstConnector, string name) = (Components.Count, _systemConnectors.Count, context.Prefix[..^1]);
        SspFile? replacement = replacementFor(name);
        SspFile source = replacement ?? context.File.Follow(element);
        Connectors connectors = (replacement is null ? element.Text("type") : null) switch
        {
            null or "application/x-fmu-sharedlibrary" => ReadFmu(element, name, source, context),
            "application/x-ssp-definition" or "application/x-ssp-package" => Read(source.Description, context.Prefix, context.Depth),
            var other => throw element.Error($"{name} has the type '{other}'; only FMUs and SSP systems can be run"),
        };
        ReadBindings(element, context, source, firstComponent, firstConnector);
        return connectors;
    }

    private Connectors ReadFmu(XElement element, string name, SspFile source, Context context)
    {
        FmuFile file = source.Files.Shared(source.Path, () => FmuSettings.Open(source.Path, source.ShownPath));
        if (element.Text("implementation") is "ModelExchange" or "ScheduledExecution")
            problems.Warn(element.Location(), $"{name} asks for {element.Text("implementation")}, and is run as co-simulation");
        var component = new SspComponent(name, element, file);
        foreach (XElement declared in element.Child("Connectors").Children("Connector"))
        {
            string variableName = declared.Required("name");
            if (ParameterEntry.Find(file.Model, variableName) is not var (variable, suffix))
            {
                string hint = Suggestion.Closest(variableName, file.Model.Names);
                problems.Warn(declared.Location(), $"the FMU of {name} has no variable '{variableName}'{hint}");
                continue;
            }

            Unit unit = UnitOf(declared, context) is { IsKnown: true } own ? own : variable.Unit;
            component.Connectors[variableName] = new SspConnector(context.Prefix + variableName, declared.Required("kind"), unit, declared)
            {
                Port = (component, variable, suffix),
            };
        }

        Components.Add(component);
        return component.Connectors;
    }

    // A dictionary is a bus: each entry is fed by the one reference that writes it, and feeds all that read it.
    private Connectors ReadDictionaryReference(XElement element, Context context)
    {
        string name = element.Required("dictionary");
        if (!context.Dictionaries.TryGetValue(name, out Connectors? entries))
            throw element.Error($"there is no signal dictionary '{name}'{Suggestion.For(name, context.Dictionaries.Keys)}");
        Connectors connectors = ReadConnectors(element, context);
        foreach ((string signal, SspConnector connector) in connectors)
        {
            entries.TryAdd(signal, new SspConnector($"{name}.{signal}", "local", Unit.Unspecified, element));
            bool writes = connector.IsInward == true;
            Feed(writes ? connector : entries[signal], writes ? entries[signal] : connector, connector.Element);
        }

        return connectors;
    }

    private Connectors ReadConnectors(XElement owner, Context context)
    {
        Connectors connectors = new(StringComparer.Ordinal);
        foreach (XElement declared in owner.Child("Connectors").Children("Connector"))
        {
            string name = declared.Required("name");
            _systemConnectors.Add(
                connectors[name] = new SspConnector(context.Prefix + name, declared.Required("kind"), UnitOf(declared, context), declared));
        }

        return connectors;
    }

    private Unit UnitOf(XElement connector, Context context) =>
        SspParameter.UnitOf(connector.Elements().FirstOrDefault(), context.Units, problems);

    // An element's own bindings are read after those of its parts, and so win over them.
    private void ReadBindings(XElement owner, Context context, SspFile? source, int firstComponent, int firstConnector)
    {
        (SspComponent[] components, SspConnector[] connectors) =
            ([.. Components[firstComponent..]], [.. _systemConnectors[firstConnector..]]);
        foreach (XElement binding in owner.Child("ParameterBindings").Children("ParameterBinding"))
        {
            Attempt(binding, () => Bindings.AddRange(SspParameter.ReadAll(binding, context.File, source, context.Units, problems)
                .Select(parameter => (parameter with { Name = context.Prefix + parameter.Name }, components, connectors))));
        }
    }

    /// <summary>Where an element stands. The prefix is its path with a closing dot, and empty for the top system.</summary>
    private sealed record Context(SspFile File, UnitTable Units, string Prefix, int Depth, Dictionary<string, Connectors> Dictionaries);
}
