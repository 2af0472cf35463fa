using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Metrics;

namespace CoSim.Optimization.Scoring;

/// <summary>A metric to make small or large.</summary>
internal sealed record Objective(string Name, bool IsMaximized, ScalarNode Source);

/// <summary>What a study asks for: its own metrics, its constraints and its objectives.</summary>
/// <param name="Metrics">The study's own metrics, with one added for each objective that is an expression.</param>
/// <param name="Constraints">Conditions that hold in every case.</param>
/// <param name="Objectives">One, or several for a Pareto front.</param>
/// <param name="Ranking">What puts designs in order: <c>rank_by</c>, or the first objective.</param>
internal sealed record Goals(
    IReadOnlyList<MetricDefinition> Metrics, IReadOnlyList<ScalarNode> Constraints, IReadOnlyList<Objective> Objectives, Objective Ranking)
{
    public static Goals Read(Settings study)
    {
        List<MetricDefinition> metrics = MetricDefinition.ReadAll(study);
        List<ScalarNode> constraints =
            Expressions(study, "constraints", "Conditions such as 'lowest_soc >= 30 %', which must hold in every case.");
        List<Objective> objectives =
        [
            .. Expressions(study, "minimize", "Metrics to make small.").Select(source => new Objective(source.Text, false, source)),
            .. Expressions(study, "maximize", "Metrics to make large.").Select(source => new Objective(source.Text, true, source)),
        ];
        Objective? ranking = Expressions(study, "rank_by", "The metric that orders a Pareto front: lowest first, unless it is maximized.")
            .Select(source => objectives.Find(objective => objective.Name == source.Text) ?? new Objective(source.Text, false, source))
            .FirstOrDefault();
        if (objectives.Count == 0)
        {
            study.Error("minimize", "a study needs 'minimize' or 'maximize', with a metric such as [daily_cost]");
            objectives.Add(new Objective("0", false, new ScalarNode("0")));
        }

        ranking ??= objectives[0];
        foreach (Objective objective in objectives.Append(ranking).DistinctBy(objective => objective.Name))
        {
            if (study.Attempt(objective.Source.Location, () => Expression.Of(objective.Source)) is not (null or Name))
                metrics.Add(new MetricDefinition(objective.Name, objective.Source, null, ""));
        }

        return new Goals(metrics, constraints, objectives, ranking);
    }

    private static List<ScalarNode> Expressions(Settings study, string key, string description)
    {
        Node? written = study.Raw(key, description, SettingKind.Texts);
        IReadOnlyList<Node> items = written switch { null or ScalarNode { Text: "" } => [], ListNode list => list.Items, _ => [written] };
        if (items.Any(item => item is not ScalarNode))
            study.Error(key, $"expected a list of expressions. {description}");
        return [.. items.OfType<ScalarNode>()];
    }
}
