using System.Runtime.CompilerServices;

namespace CoSim.Scenarios.Expressions;

/// <summary>Works out an expression once, with units. Subclasses say what names mean.</summary>
internal abstract class Evaluator(ComponentCatalogue catalogue)
{
    public ComponentCatalogue Catalogue { get; } = catalogue;

    /// <summary>True while values are made up and only dimensions count: both branches of an "if" are then looked at.</summary>
    public bool IsChecking { get; set; }

    /// <exception cref="InputException">A name is unknown or dimensions do not fit.</exception>
    public Value Evaluate(ScalarNode node) => Evaluate(Expression.Of(node), node);

    /// <summary>Evaluates a part of <paramref name="source"/>, which errors then quote.</summary>
    public Value Evaluate(Expression expression, ScalarNode source)
    {
        try
        {
            return RuntimeHelpers.TryEnsureSufficientExecutionStack()
                ? Evaluate(expression)
                : throw new UnitException("too many definitions build on each other");
        }
        catch (UnitException exception)
        {
            throw Problem(source, exception.Message);
        }
    }

    public static InputException Problem(ScalarNode source, string cause) =>
        new(source.Location, $"in '{source.Text.TrimStart('=')}': {cause}");

    /// <exception cref="UnitException">A name is unknown or dimensions do not fit.</exception>
    public Value Evaluate(Expression expression) => expression switch
    {
        Literal literal => literal.Value,
        Name name => Lookup(name.Text),
        _ => Apply((Call)expression),
    };

    /// <exception cref="UnitException">The name is unknown.</exception>
    protected abstract Value Lookup(string name);

    protected virtual Value Apply(Call call)
    {
        ExpressionFunction function = Catalogue.FunctionFor(call);
        Expression[] arguments = call.Arguments;
        if (function.Parameters is [.., "..."])
        {
            Quantity[] values = [.. arguments.Select(Evaluate).SelectMany(Spread)];
            return function.Accepts(values.Length) ? function.Evaluate(values) : throw new UnitException($"expected {function.Signature}");
        }

        if (call.Function == "if" && !IsChecking)
            return Evaluate(arguments[Evaluate(arguments[0]).AsQuantity().Si != 0 ? 1 : 2]);
        if (arguments.Length != 2)
            return function.Evaluate([.. arguments.Select(argument => Evaluate(argument).AsQuantity())]);

        Value left = Evaluate(arguments[0]), right = Evaluate(arguments[1]);
        if (call.Function is "==" or "!=" && !left.TryQuantity(out _) && !right.TryQuantity(out _))
        {
            return StandardFunctions.Truth(
                string.Equals(left.ToString(), right.ToString(), StringComparison.OrdinalIgnoreCase) == (call.Function == "=="));
        }

        return function.Evaluate([left.AsQuantity(), right.AsQuantity()]);
    }

    // A list stands for its items where a function takes any number of values.
    private IEnumerable<Quantity> Spread(Value value) =>
        value.Node is ListNode list
            ? list.Items.Select(item =>
                (item is ScalarNode { IsExpression: true } computed ? Evaluate(computed) : Value.Of(item)).AsQuantity())
            : [value.AsQuantity()];
}
