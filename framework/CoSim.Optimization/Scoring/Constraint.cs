using CoSim.Scenarios.Expressions;

namespace CoSim.Optimization.Scoring;

/// <summary>Measures how far a condition is from holding, so that a search can find its way to the feasible designs.</summary>
internal static class Constraint
{
    private const double Undefined = 1e3;

    public static bool IsCondition(Expression expression) =>
        expression is Call { Function: "and" or "or" or "not" or "if" } || IsComparison(expression);

    /// <returns>Null when it holds; else a size above 0, and the two sides as text.</returns>
    public static (double Size, string Detail)? Violation(ScalarNode source, Evaluator evaluator) =>
        Violation(Expression.Of(source), source, evaluator);

    private static bool IsComparison(Expression expression) => expression is Call { Function: "<" or "<=" or ">" or ">=" or "==" or "!=" };

    private static (double Size, string Detail)? Violation(Expression condition, ScalarNode source, Evaluator evaluator)
    {
        if (evaluator.Evaluate(condition, source).AsQuantity().Si is not (0 or double.NaN))
            return null;
        if (condition is Call { Function: "and", Arguments: var parts })
            return Violation(parts[0], source, evaluator) ?? Violation(parts[1], source, evaluator);
        if (!IsComparison(condition) || condition is not Call { Arguments: [var first, var second] }
            || !evaluator.Evaluate(first, source).TryQuantity(out Quantity left)
                || !evaluator.Evaluate(second, source).TryQuantity(out Quantity right))
        {
            return (1, "");
        }

        // Relative to the limit; the logarithm keeps a limit of zero, which has no scale, from drowning the other constraints.
        double limit = Math.Abs(first is Literal ? left.Si : right.Si);
        double size = Math.Log(1 + (Math.Abs(left.Si - right.Si) / (limit > 0 ? limit : 1)));
        Unit shown = (first is Literal ? Quantity.Common(left, right) : Quantity.Common(right, left)).Unit;
        return (double.IsFinite(size)
            ? Math.Max(size, 1e-15)
            : Undefined, $" ({left.In(shown).ToString("G5")} against {right.In(shown).ToString("G5")})");
    }
}
