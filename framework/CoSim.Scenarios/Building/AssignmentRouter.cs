using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Files;

namespace CoSim.Scenarios.Building;

/// <summary>Sends each assignment to its parameter or to its place in the scenario, copying only the nodes on the way.</summary>
internal sealed class AssignmentRouter(ParameterSet parameters, ExpressionScope scope)
{
    public MapNode Apply(MapNode root, IReadOnlyList<Assignment> assignments)
    {
        foreach (Assignment assignment in assignments.Where(assignment => parameters.Declares(assignment.Name)))
        {
            parameters.Assign(assignment);
            if (parameters.DoubtAbout(assignment) is { } doubt)
                scope.Problems.Warn(assignment.Value.Location, doubt);
        }

        foreach (Assignment assignment in assignments.Where(assignment => !parameters.Declares(assignment.Name)))
        {
            try
            {
                root = (MapNode)Replace(root, KeysOf(assignment, root["components"] as MapNode), assignment.Value);
            }
            catch (InputException exception)
            {
                scope.Problems.Add(exception, assignment.Value.Location);
            }
        }

        return root;
    }

    private string[] KeysOf(Assignment assignment, MapNode? components)
    {
        string[] parts = assignment.Name.Split('.', 2);
        if (parts is [var name, var rest])
        {
            if (components?[name] is { } component)
                return ["components", name, .. (TypeOf(component)?.KeysOf ?? Split)(rest)];
            if (name == "time")
                return parts;
        }

        throw new InputException(
            assignment.Value.Location,
            parts.Length == 1
                ? $"the scenario has no parameter '{parts[0]}'{Suggestion.For(parts[0], parameters.Names)}"
                : $"the scenario has no component '{parts[0]}'{Suggestion.For(parts[0], components?.Entries.Keys.AsEnumerable() ?? [])}");

        static string[] Split(string path) => path.Replace("]", "", StringComparison.Ordinal).Split('.', '[');
    }

    private ComponentType? TypeOf(Node component) => component switch
    {
        MapNode keys when keys["type"] is ScalarNode name && parameters.Catalogue.TryGetType(name.Text, out ComponentType? type) => type,
        MapNode keys => parameters.Catalogue.SelectedBy(keys),
        _ => null,
    };

    private Node Replace(Node? node, ReadOnlySpan<string> keys, Node value)
    {
        if (keys.IsEmpty)
            return value;
        node = node is null ? null : scope.Resolve(node);
        if (node is ListNode list)
        {
            if (!int.TryParse(keys[0], System.Globalization.CultureInfo.InvariantCulture, out int index) || (uint)index >= list.Items.Count)
            {
                throw new InputException(
                    value.Location, FormattableString.Invariant($"expected an index from 0 to {list.Items.Count - 1}, not '{keys[0]}'"));
            }

            Node[] items = [.. list.Items];
            items[index] = Replace(items[index], keys[1..], value);
            return new ListNode(items, list.Location);
        }

        MapNode map = node switch
        {
            MapNode written => written.Copy(),
            ScalarNode { Text: not ("" or "none") } path when path.TryQuantity(out _) is not null => scope.LoadGroup(path).Copy(),
            _ => new MapNode(value.Location),
        };
        map.Set(keys[0], Replace(map[keys[0]], keys[1..], value));
        return map;
    }
}
