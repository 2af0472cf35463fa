namespace CoSim.Scenarios.Expressions;

/// <summary>A parsed expression. Trees are immutable and compare by reference.</summary>
internal abstract class Expression
{
    /// <summary>The parse of a scalar, with or without its leading "=", kept on the node.</summary>
    /// <exception cref="InputException">The text is no expression.</exception>
    public static Expression Of(ScalarNode node)
    {
        lock (node)
            return (Expression)(node.Expression ??= ExpressionParser.Parse(node.IsExpression ? node.Text[1..] : node.Text, node.Location));
    }

    /// <summary>This node and all below it.</summary>
    public IEnumerable<Expression> Walk() =>
        this is Call call ? call.Arguments.SelectMany(argument => argument.Walk()).Prepend(this) : [this];
}

internal sealed class Literal(Value value) : Expression
{
    public Value Value { get; } = value;
}

/// <summary>A parameter, a metric or a signal.</summary>
internal sealed class Name(string text) : Expression
{
    public string Text { get; } = text;
}

/// <summary>A function, or an operator under its symbol, applied to arguments.</summary>
internal sealed class Call(string function, Expression[] arguments) : Expression
{
    public string Function { get; } = function;

    public Expression[] Arguments { get; } = arguments;
}
