namespace CoSim;

/// <summary>Gives generic blocks their units, then refuses connections between different dimensions.</summary>
internal static class UnitResolution
{
    public static void Propagate(IReadOnlyList<Connection> connections)
    {
        for (bool changed = true; changed;)
        {
            changed = false;
            foreach (Connection connection in connections)
                changed |= Inherit(connection.To, connection.From.Unit) || Inherit(connection.From, connection.To.Unit);
        }
    }

    public static void Resolve(IReadOnlyList<Component> components, IReadOnlyList<Connection> connections, ProblemList problems)
    {
        Propagate(connections);
        foreach (Component component in components)
            ReplaceInherited(component, Unit.Unspecified);

        foreach (Connection connection in connections)
        {
            (Output from, Input to) = (connection.From, connection.To);
            if ((from.Kind == VariableKind.Text) != (to.Kind == VariableKind.Text))
                problems.Error(connection.Location, $"{connection} joins text and a number");
            else if (connection.ConvertsUnits && from.Unit.IsKnown && to.Unit.IsKnown && from.Unit.Dimension != to.Unit.Dimension)
                problems.Error(connection.Location, $"{from} is in {from.Unit}, which does not convert to the {to.Unit} of {to}");
        }
    }

    private static bool Inherit(Variable variable, Unit other)
    {
        if (variable.Unit != Unit.Inherited || !other.IsKnown)
            return false;
        ReplaceInherited(variable.Owner, Unit.Si(other.Dimension));
        return true;
    }

    private static void ReplaceInherited(Component component, Unit unit)
    {
        for (int index = 0; index < component.Inputs.Count; index++)
            Replace(component.Inputs[index], unit);
        for (int index = 0; index < component.Outputs.Count; index++)
            Replace(component.Outputs[index], unit);
    }

    private static void Replace(Variable variable, Unit unit)
    {
        if (variable.Unit == Unit.Inherited)
            variable.Unit = unit;
    }
}
