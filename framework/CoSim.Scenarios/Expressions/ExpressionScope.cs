using CoSim.Scenarios.Files;

namespace CoSim.Scenarios.Expressions;

/// <summary>Reads settings from YAML files, with "=" expressions over parameters.</summary>
internal sealed class ExpressionScope(Evaluator evaluator, InputFiles files, ProblemList problems) : SettingsScope(files, problems)
{
    /// <summary>A scope for a file that has no parameters of its own.</summary>
    public static ExpressionScope Plain(InputFiles files, ProblemList problems) =>
        new(new ParameterSet(new MapNode(), new ComponentCatalogue()), files, problems);

    public override Node Resolve(Node node) =>
        node is ScalarNode { IsExpression: true } expression ? evaluator.Evaluate(expression).ToNode(node.Location) : node;

    public override MapNode LoadGroup(ScalarNode path) => SettingsFile.LoadPart(path, Files);
}
