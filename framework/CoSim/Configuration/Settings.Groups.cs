namespace CoSim;

// Settings that hold further settings. In a scenario, any group may be the path of a YAML file that holds its keys.
public sealed partial class Settings
{
    /// <summary>A nested set of keys. When it is not required and absent, its own fallbacks apply.</summary>
    public Settings Group(string name, string description, bool isRequired = true)
    {
        Node? node = Take(name, SettingKind.Group, description, isRequired);
        return node is null && !isRequired && !Has(name) ? Child(new MapNode(Location), name) : ToGroup(name, node);
    }

    /// <summary>A nested set of keys that switches a feature on; null when absent or <c>none</c>.</summary>
    public Settings? OptionalGroup(string name, string description)
    {
        Node? node = Take(name, SettingKind.Group, description, false);
        return node is null or ScalarNode { Text: "none" } && Scope.Declarations is null ? null : ToGroup(name, node);
    }

    /// <summary>A list of groups; one group counts as a list. It is empty when absent.</summary>
    public IReadOnlyList<Settings> Groups(string name, string description, bool isRequired = false)
    {
        IReadOnlyList<Node> items = Items(Take(name, SettingKind.Groups, description, isRequired));
        return Scope.Declarations is not null
            ? [ToGroup(name + "[]", null)]
            : [.. items.Select((item, index) => ToGroup(FormattableString.Invariant($"{name}[{index}]"), Resolve(item)))];
    }

    /// <summary>Groups under names that the user chooses, in the order written. It is empty when absent.</summary>
    public IReadOnlyList<(string Name, Settings Settings)> NamedGroups(string name, string description)
    {
        Node? node = Take(name, SettingKind.NamedGroups, description, false);
        if (Scope.Declarations is not null)
            return [("NAME", ToGroup(name + ".*", null))];
        if (node is null)
            return [];
        Settings all = ToGroup(name, node);
        return [.. all.Keys.Select(key => (key, all.Group(key, description)))];
    }

    /// <summary>Reads a node as a group below this one; a stand-in when it is none.</summary>
    internal Settings ToGroup(string name, Node? node)
    {
        if (node is ListNode)
            Fail(node.Location, $"{PathOf(name)}: expected a set of keys, not a list");
        MapNode? map = node switch
        {
            MapNode keys => keys,
            ScalarNode { Text: "" } => new MapNode(node.Location),
            ScalarNode path => Attempt(path.Location, () => Scope.LoadGroup(path)),
            _ => null,
        };
        return map is null ? new Settings(new MapNode(Location), Scope, name, this) { IsPlaceholder = true } : Child(map, name);
    }

    private static IReadOnlyList<Node> Items(Node? node) => node switch
    {
        null or ScalarNode { Text: "" } => [],
        ListNode list => list.Items,
        _ => [node],
    };

    private Settings Child(MapNode map, string name)
    {
        var child = new Settings(map, Scope, name, this) { IsPlaceholder = IsPlaceholder };
        (_children ??= []).Add(child);
        return child;
    }
}
