using CoSim.Scenarios.Expressions;

namespace CoSim.Scenarios.Building;

/// <summary>Builds one component from its keys, or whatever is swapped in for it.</summary>
internal sealed class PartReader(ParameterSet parameters, ExpressionScope scope)
{
    /// <summary>The keys that every component has.</summary>
    public static (bool IsEnabled, double? Step) ReadCommon(Settings settings) => (
        settings.Flag("enabled", "False leaves the component and its connections out; its signals then read as 0.", fallback: true),
        settings.OptionalNumber("step", "s", "The component's own step, a whole multiple of the base step.", ScheduleReader.StepBounds));

    public Part Read(string name, MapEntry entry)
    {
        if (name.Contains('.') || name.Contains('*') || name is "" or "time")
        {
            scope.Problems.Error(entry.KeyLocation, $"'{name}' cannot name a component: names have no '.' or '*', and 'time' is taken");
            return new Part(name, null);
        }

        try
        {
            parameters.HasReadVaried = false;
            Part part = scope.Resolve(entry.Value) switch
            {
                MapNode keys => Read(name, keys),
                ScalarNode { Text: var text } when text.Length == 0 || parameters.Catalogue.TryGetType(text, out _) =>
                    throw new InputException(
                        entry.KeyLocation, $"{name}: expected keys, such as '{{ type: {(text.Length > 0 ? text : "battery")} }}'"),
                ScalarNode path => Read(name, scope.LoadGroup(path)),
                _ => throw new InputException(entry.KeyLocation, $"{name}: expected keys, not a list"),
            };
            part.IsVaried = parameters.HasReadVaried;
            return part;
        }
        catch (InputException exception)
        {
            scope.Problems.Add(exception, entry.KeyLocation);
            return new Part(name, null);
        }
    }

    // After a mistake a constructor works on placeholder values, so its failure says nothing new.
    private static Component? Construct(Settings settings, Func<Component> create)
    {
        try
        {
            return settings.Attempt(settings.Location, create);
        }
        catch (Exception exception) when (settings.HasErrors && exception is not OutOfMemoryException)
        {
            return null;
        }
    }

    private Part Read(string name, MapNode keys)
    {
        // A component that is switched off may well have a size of zero: its mistakes do not count.
        bool isEnabled = keys["enabled"] is null || ReadCommon(new Settings(keys, scope, name)).IsEnabled;
        var settings = new Settings(keys, isEnabled ? scope : new ExpressionScope(parameters, scope.Files, new ProblemList()), name);
        double? step = ReadCommon(settings).Step;
        ComponentType type = TypeOf(name, keys, settings);
        Node? swap = settings.Raw("swap", "");
        Component? component = Construct(settings, () => type.Create(settings));
        if (component is not null)
            settings.Finish();

        string typeName = type.Name;
        if (component is { } original && swap is not null && isEnabled)
        {
            original.Name = name;
            (component, typeName) = Swap(name, scope.Resolve(swap), original, type);
        }

        return new Part(name, component)
        {
            TypeName = typeName,
            IsEnabled = isEnabled,
            Step = step is { } seconds ? SimTime.FromSeconds(seconds) : null,
            IsFaulty = settings.HasErrors || component?.Settings is { HasErrors: true },
        };
    }

    private ComponentType TypeOf(string name, MapNode keys, Settings settings)
    {
        ComponentCatalogue catalogue = parameters.Catalogue;
        if (catalogue.SelectedBy(keys) is { } selected)
            return selected;
        Node? written = settings.Raw("type", "");
        if (written is null || scope.Resolve(written) is not ScalarNode typeName)
        {
            string near = Suggestion.Closest("type", keys.Entries.Keys)
                .Replace("; did you mean", "; is this a misspelling of it:", StringComparison.Ordinal);
            throw new InputException(keys.Location, $"{name} needs a 'type'{(near.Length > 0 ? near : "; 'cosim components' lists them")}");
        }

        return catalogue.TryGetType(typeName.Text, out ComponentType? type)
            ? type
            : throw new InputException(
                written.Location,
                $"{name}: unknown type '{typeName.Text}'{Suggestion.For(typeName.Text, catalogue.Types.Select(known => known.Name))}");
    }

    private (Component?, string) Swap(string name, Node written, Component original, ComponentType type)
    {
        MapNode keys = written as MapNode ?? new MapNode(written.Location);
        if (written is not MapNode)
            keys.Set("file", written);

        // The group may hold only a port mapping, waiting for --swap to name the file.
        if (keys["file"] is not { } file || scope.Resolve(file) is not ScalarNode { Text: not ("" or "none") } path)
            return (original, type.Name);
        List<Replacement> replacements = parameters.Catalogue.Replacements;
        Replacement replacement = replacements.Find(candidate => candidate.Accepts(path.Text)) ?? throw new InputException(
            path.Location,
            replacements.Count == 0
                ? $"{name} cannot be swapped here"
                : $"{name} can be swapped for {string.Join(" or ", replacements.Select(r => r.Description))}, not for '{path.Text}'");

        var settings = new Settings(keys, scope, $"{name}.swap");
        Component? component = Construct(settings, () => replacement.Create(new SwapRequest(original, type, settings)));
        if (component is null)
            return (null, type.Name);
        settings.Finish();

        // Constants that the scenario gave to the original's inputs hold for its replacement too.
        foreach (Input input in original.Inputs.Where(input => input.IsDriven))
        {
            if (component.Find(input.Name) is Input { IsDriven: false } same)
                same.Set(same.Unit.IsKnown ? same.Unit.FromSi(input.Unit.ToSi(input.Value)) : input.Value, input.Text);
        }

        return (component, Path.GetFileName(path.Text));
    }
}
