namespace CoSim.Scenarios.Metrics;

/// <summary>A metric as written in a scenario or a study.</summary>
internal sealed record MetricDefinition(string Name, ScalarNode Source, Unit? Unit, string Description)
{
    /// <summary>
    /// Reads the key <c>metrics</c>: each entry is an expression, or has <c>value</c>, <c>unit</c> and <c>description</c>.
    /// </summary>
    public static List<MetricDefinition> ReadAll(Settings owner)
    {
        List<MetricDefinition> definitions = [];
        Settings metrics =
            owner.Group("metrics", "Figures to compute, each an expression or { value, unit, description }.", isRequired: false);
        foreach (string name in metrics.Keys)
        {
            Node written = metrics.Raw(name, "")!;
            if (written is ScalarNode expression)
            {
                definitions.Add(new MetricDefinition(name, expression, null, ""));
                continue;
            }

            Settings detail = metrics.ToGroup(name, written);
            (Unit? unit, string description) =
                (detail.OptionalUnit("unit", "The unit to show."), detail.Text("description", "What it means.", ""));
            if (detail.Raw("value", "The expression.") is ScalarNode value)
                definitions.Add(new MetricDefinition(name, value, unit, description));
            else
                detail.Error("value", "expected an expression, such as integral(pack.power)");
        }

        return definitions;
    }
}
