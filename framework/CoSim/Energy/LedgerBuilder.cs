namespace CoSim;

/// <summary>Finds which terminals face each other, by following connections of power and current.</summary>
internal static class LedgerBuilder
{
    public static Ledger Build(IReadOnlyList<Component> components, IReadOnlyList<Connection> connections)
    {
        Component[] accounting = [.. components.Where(component => component.Account is not null)];
        LedgerEntry[] entries =
        [
            .. accounting.Select(component => new LedgerEntry(
                component.Name,
                component.Account!.In,
                component.Account.Out,
                component.CallStoredEnergy() - component.Account.StoredAtStart,
                component.Account.Lost)),
        ];

        Dictionary<EnergyTerminal, Component> owners = accounting
            .SelectMany(component => component.Account!.Terminals.Select(terminal => KeyValuePair.Create(terminal, component)))
            .ToDictionary();
        ILookup<object, object> neighbours = Neighbours(owners.Keys, connections);
        HashSet<object> visited = [];
        List<LedgerJunction> junctions = [];
        foreach (EnergyTerminal first in owners.Keys.Where(visited.Add))
        {
            List<object> members = [first];
            for (int index = 0; index < members.Count; index++)
                members.AddRange(neighbours[members[index]].Where(visited.Add));

            EnergyTerminal[] terminals = [.. members.OfType<EnergyTerminal>()];
            string[] names = [.. terminals.Select(terminal => owners[terminal].Name).Distinct()];
            bool isClosed = names.Length > 1 && members.OfType<Component>().All(IsFed);
            junctions.Add(new LedgerJunction(names, terminals.Sum(t => t.Delivered), terminals.Sum(t => t.Received), isClosed));
        }

        return new Ledger(entries, junctions);
    }

    // The nodes are terminals, and components without an account.
    private static ILookup<object, object> Neighbours(IEnumerable<EnergyTerminal> terminals, IReadOnlyList<Connection> connections)
    {
        ILookup<Variable, object> terminalsOf = terminals
            .SelectMany(terminal => terminal.Carriers.Select(carrier => (carrier, terminal)))
            .ToLookup(pair => pair.carrier, pair => (object)pair.terminal);
        IEnumerable<object> NodesOf(Variable variable) => variable.Owner.Account is null ? [variable.Owner] : terminalsOf[variable];

        return connections
            .Where(CarriesFlow)
            .SelectMany(connection => NodesOf(connection.From).SelectMany(
                source => NodesOf(connection.To).SelectMany(target => new[] { (source, target), (target, source) })))
            .ToLookup(edge => edge.Item1, edge => edge.Item2);
    }

    // A block that is fed a flow passes it on or watches it. One that is not, such as a table, brings energy from nowhere.
    private static bool IsFed(Component block) => block.Inputs.Any(input => input.Connection is { } connection && CarriesFlow(connection));

    private static bool CarriesFlow(Connection connection) => connection.From.Unit.Dimension.IsFlow || connection.To.Unit.Dimension.IsFlow;
}
