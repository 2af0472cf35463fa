using CoSim.Scenarios.Files;

namespace CoSim.Scenarios.Expressions;

/// <summary>The result of an expression: a quantity, or a node that is text, a list or a set of keys. True is 1 and false is 0.</summary>
internal readonly record struct Value(Quantity Number, Node? Node)
{
    public static implicit operator Value(Quantity number) => new(number, null);

    /// <summary>A value as written in a file. The node is kept, so that a path still knows its folder.</summary>
    public static Value Of(Node node) => new(default, node);

    public bool TryQuantity(out Quantity quantity)
    {
        quantity = Number;
        if (Node is null)
            return true;
        if (Node is not ScalarNode scalar)
            return false;
        if (scalar.TryQuantity(out quantity) is null)
            return true;
        quantity = Quantity.Bare(scalar.AsFlag == true ? 1 : 0);
        return scalar.AsFlag is not null;
    }

    /// <exception cref="UnitException">The value is no number.</exception>
    public Quantity AsQuantity() =>
        TryQuantity(out Quantity quantity)
            ? quantity
            : throw new UnitException(Node is ScalarNode scalar
                ? scalar.TryQuantity(out _)!
                : $"expected a number, not {Node!.Describe()}");

    public Node ToNode(SourceLocation location) => Node ?? new ScalarNode(Number, location);

    public override string ToString() => Node is null ? Number.ToString("G15") : Assignment.ToText(Node);
}
