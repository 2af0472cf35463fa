namespace CoSim;

/// <summary>Finds variables by their full name. Names of components and of variables may both contain dots.</summary>
internal sealed class VariableDirectory
{
    private readonly Dictionary<string, Component> _components = new(StringComparer.Ordinal);

    public bool TryAdd(string name, Component component) => _components.TryAdd(name, component);

    public Variable? Find(string fullName)
    {
        for (int dot = fullName.IndexOf('.'); dot >= 0; dot = fullName.IndexOf('.', dot + 1))
        {
            if (_components.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(fullName.AsSpan(0, dot), out Component? component)
                && component.Find(fullName[(dot + 1)..]) is { } variable)
            {
                return variable;
            }
        }

        return null;
    }

    /// <summary>Why <see cref="Find"/> found nothing, with a suggestion.</summary>
    public string Explain(string fullName)
    {
        int dot = fullName.IndexOf('.');
        if (dot < 0)
        {
            return $"'{fullName}' should be written as component.variable"
                + Suggestion.Closest(fullName, _components.Values.SelectMany(c => c.VariableNames.Select(name => $"{c.Name}.{name}")));
        }

        (string owner, string variable) = (fullName[..dot], fullName[(dot + 1)..]);
        return _components.TryGetValue(owner, out Component? component)
            ? $"{owner} has no variable '{variable}'{Suggestion.For(variable, component.VariableNames)}"
            : $"there is no component '{owner}'{Suggestion.For(owner, _components.Keys)}";
    }
}
