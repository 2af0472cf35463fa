namespace CoSim.Components.Vehicles.Rail;

/// <summary>Reads values from the files of other programs, whose numbers are bare and in units that the format fixes.</summary>
internal static class ForeignNodes
{
    public static Node Key(this Node node, string key) =>
        (node as MapNode)?[key] ?? throw new InputException(node.Location, $"the key '{key}' is missing here");

    public static IReadOnlyList<Node> Items(this Node node, int least = 1) =>
        node is ListNode list && list.Items.Count >= least
            ? list.Items
            : throw new InputException(
                node.Location, FormattableString.Invariant($"expected a list of at least {least}, not {Describe(node)}"));

    /// <summary>A row of exactly so many values: a decimal comma would add one.</summary>
    public static IReadOnlyList<Node> Row(this Node node, int count) =>
        node is ListNode list && list.Items.Count == count
            ? list.Items
            : throw new InputException(
                node.Location, FormattableString.Invariant($"expected a row of {count} values, not {Describe(node)}"));

    public static string Text(this Node node) =>
        (node as ScalarNode)?.Text ?? throw new InputException(node.Location, $"expected one value, not {node.Describe()}");

    /// <summary>The value in SI of a number that is written in <paramref name="unit"/>.</summary>
    public static double Number(this Node node, Unit unit, Bounds bounds = default)
    {
        if (node is not ScalarNode scalar || scalar.TryQuantity(out Quantity written) is not null || !written.IsBare
            || !double.IsFinite(written.Si))
        {
            throw new InputException(node.Location, $"expected a number without a unit, not {node.Describe()}");
        }

        double value = unit.ToSi(written.Si);
        return bounds.Contains(value) ? value : throw new InputException(node.Location, $"{scalar.Text} must be {bounds.Describe(unit)}");
    }

    public static double? OptionalNumber(this Node node, string key, Unit unit, Bounds bounds = default) =>
        (node as MapNode)?[key]?.Number(unit, bounds);

    /// <summary>The values in SI of a column that has to rise.</summary>
    public static double[] Rising(this IEnumerable<Node> column, Unit unit)
    {
        List<double> values = [];
        foreach (Node cell in column)
        {
            values.Add(cell.Number(unit, new(-1e8, 1e8)));
            if (values is [.., var before, var value] && value <= before)
                throw new InputException(cell.Location, $"{cell.Text()} must be above the value of the row before; list the rows in order");
        }

        return [.. values];
    }

    /// <summary>Stretches that each run from their start to the next, the last to <paramref name="end"/>.</summary>
    public static ValueList<Stretch> Stretches(double[] starts, double end, Func<int, double> valueOf) =>
        new(starts.Select((from, row) => new Stretch(from, row + 1 < starts.Length ? starts[row + 1] : end, valueOf(row)))
            .Where(stretch => stretch.To > stretch.From && double.IsFinite(stretch.Value)));

    private static string Describe(Node node) =>
        node is ListNode list ? FormattableString.Invariant($"one of {list.Items.Count}") : node.Describe();
}
