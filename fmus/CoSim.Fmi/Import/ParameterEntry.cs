using CoSim.Fmi.Description;

namespace CoSim.Fmi.Import;

/// <summary>One start value as a scenario writes it, with the variable or the element that its name leads to.</summary>
internal sealed record ParameterEntry(Settings Group, string Key, Node Value, string Name, ModelVariable Variable, string Suffix)
{
    /// <summary>Finds the entries of a group. Nested keys are the parts of a name: <c>motor: { J: 2 }</c> sets <c>motor.J</c>.</summary>
    public static List<ParameterEntry> ReadAll(Settings group, ModelDescription model, string prefix = "")
    {
        List<ParameterEntry> entries = [];
        foreach (string key in group.Keys)
        {
            // --set splits 'A[2]' into the keys 'A' and '2'.
            string name = prefix.Length == 0 ? key : char.IsAsciiDigit(key.FirstOrDefault()) ? $"{prefix}[{key}]" : $"{prefix}.{key}";
            Node? value = group.Any(key, "");
            if (value is MapNode)
                entries.AddRange(ReadAll(group.ToGroup(key, value), model, name));
            else if (Find(model, name) is not var (variable, suffix))
                group.Error(key, $"the FMU has no variable '{name}'{Suggestion.For(name, SettableNames(model))}");
            else if (value is not null)
                entries.Add(new ParameterEntry(group, key, value, name, variable, suffix));
        }

        return entries;
    }

    /// <summary>Finds a variable, or an element such as <c>A[1,2]</c> as its array and the brackets.</summary>
    public static (ModelVariable Variable, string Suffix)? Find(ModelDescription model, string name) =>
        model.Find(name) is { } whole ? (whole, "")
        : name.LastIndexOf('[') is > 0 and int at && model.Find(name[..at]) is { Dimensions.Count: > 0 } array
            ? (array, name[at..].Replace(" ", "", StringComparison.Ordinal))
        : null;

    public void Error(string message) => Group.Error(Key, message);

    /// <summary>The values in the variable's unit, row by row; null after a mistake.</summary>
    public List<FmiValue>? ReadValues() => Group.Attempt(Value.Location, () =>
    {
        List<FmiValue> values = [];
        foreach (Node item in Flatten(Value))
        {
            if (Convert(item, out FmiValue value) is { } error)
            {
                Error(error);
                return null;
            }

            values.Add(value);
        }

        return values;
    });

    private static IEnumerable<string> SettableNames(ModelDescription model) =>
        model.Names.Where(name => model.SetterOf(model.Find(name)!) is not null);

    private IEnumerable<Node> Flatten(Node node) => Group.Scope.Resolve(node) switch
    {
        ListNode list => list.Items.SelectMany(Flatten),
        var single => [single],
    };

    private string? Convert(Node node, out FmiValue value)
    {
        value = default;
        if (node is not ScalarNode scalar)
            return $"expected a value, not {node.Describe()}";

        // Only the text has all the digits of a long integer.
        string? error = scalar.TryQuantity(out Quantity quantity);
        VariableKind kind = Variable.Type.Kind();
        if (kind != VariableKind.Real && Variable.Parse(scalar.Text) is { } literal && (literal.Text is not null || error is not null))
        {
            value = literal;
            return null;
        }

        if (error is not null || kind == VariableKind.Text)
            return kind == VariableKind.Real ? error : Variable.Expectation(scalar.Text);
        Unit unit = Variable.Unit;
        if (unit.IsKnown && !quantity.IsBare && quantity.Dimension != unit.Dimension)
            return $"expected a value in {unit}, not {quantity}";
        value = new FmiValue(unit.FromSi(quantity.Si));
        if (quantity.IsBare && value.Number != quantity.Si)
            Group.Warn(Key, $"a bare number is SI, so this is {Variable.Show(value.Number)}; write '{quantity} {unit}' if that is meant");
        return null;
    }
}
