namespace CoSim;

/// <summary>What settings are read against. Scenarios extend it with parameters, expressions and YAML files.</summary>
internal class SettingsScope(InputFiles files, ProblemList problems)
{
    public InputFiles Files { get; } = files;

    public ProblemList Problems { get; } = problems;

    /// <summary>When set, nothing is being built: the reader runs on empty settings so that its declarations are collected.</summary>
    public List<SettingDeclaration>? Declarations { get; init; }

    /// <summary>The value that a node stands for.</summary>
    /// <exception cref="InputException">An expression cannot be evaluated.</exception>
    public virtual Node Resolve(Node node) => node;

    /// <summary>The keys of the file that a node names.</summary>
    public virtual MapNode LoadGroup(ScalarNode path) =>
        throw new InputException(path.Location, $"expected a set of keys, not {path.Describe()}");
}
