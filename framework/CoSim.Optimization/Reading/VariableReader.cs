using CoSim.Optimization.Space;
using CoSim.Scenarios.Files;

namespace CoSim.Optimization.Reading;

/// <summary>Reads the keys that list values to try: <c>variables</c> and <c>repeat</c>.</summary>
internal static class VariableReader
{
    public static List<DesignVariable> ReadAll(Settings study, string key, string description)
    {
        Settings all = study.Group(key, description, isRequired: false);
        return [.. all.Keys.Select(name => Read(all, name)).OfType<DesignVariable>()];
    }

    /// <summary>Reads two ends in one unit: that of the first which has any.</summary>
    public static (double From, double To, Unit Unit) ReadRange(Settings range)
    {
        Quantity from = range.Quantity("from", "The lowest value."), to = range.Quantity("to", "The highest value.");
        Unit unit = from.IsBare ? to.Unit : from.Unit;
        if (!from.IsBare && !to.IsBare && from.Dimension != to.Dimension)
            range.Error("to", $"{to} does not convert to the {from.Unit} of 'from'");
        else if (!range.HasErrors && to.Si < from.Si)
            range.Error("to", $"{to} lies below 'from'");
        return (unit.FromSi(from.Si), unit.FromSi(to.Si), unit);
    }

    public static ChoiceVariable? ReadChoices(Settings owner, string name, IReadOnlyList<Node> choices)
    {
        string? repeated = choices.GroupBy(Identity).FirstOrDefault(group => group.Count() > 1)?.Select(Assignment.ToText).Last();
        if (choices.Count > 0 && repeated is null)
            return new ChoiceVariable(name, choices);
        owner.Error(name, repeated is null ? "the list is empty" : $"'{repeated}' is in the list twice");
        return null;

        static object Identity(Node node) =>
            node is ScalarNode scalar && scalar.TryQuantity(out Quantity value) is null ? value.Si : Assignment.ToText(node);
    }

    private static DesignVariable? Read(Settings all, string name) => all.Any(name, "") switch
    {
        null => null,
        ListNode list => ReadChoices(all, name, list.Items),
        MapNode range => ReadSteps(name, all.ToGroup(name, range)),
        ScalarNode { Text: "true/false" or "boolean" } flag =>
            new ChoiceVariable(name, [new ScalarNode("false", flag.Location), new ScalarNode("true", flag.Location)]),
        var single => new ChoiceVariable(name, [single]),
    };

    private static DesignVariable? ReadSteps(string name, Settings range)
    {
        (double from, double to, Unit unit) = ReadRange(range);
        Quantity step = range.Quantity("step", "The distance between values. Without it the variable is continuous.", "0");
        if (!range.Has("step"))
            return new ContinuousVariable(name, from, to, unit, range.Location);

        double size = (step.Si - step.Unit.Offset) / unit.Factor, levels = Math.Floor(((to - from) / size) + 1e-9) + 1;
        if (!step.IsBare && unit.IsKnown && step.Dimension != unit.Dimension)
            range.Error("step", $"{step} does not convert to {unit}");
        else if (!(size > 0 && levels <= AlgorithmReader.MostDesigns))
            range.Error("step", size > 0 ? "it is so small that there are over a billion values" : "must be above 0");
        else if (levels >= 1)
            return new SteppedVariable(name, from, size, (int)levels, unit, range.Location);
        return null;
    }
}
