namespace CoSim.Scenarios.Expressions;

/// <summary>Turns an expression over signals into a <see cref="Term"/>. Parts without signals are worked out once.</summary>
/// <param name="constants">Evaluates parameters.</param>
/// <param name="clock">What <c>time</c> stands for.</param>
/// <param name="signal">Gives the term of a <c>component.variable</c>, or throws <see cref="UnitException"/>.</param>
internal sealed class TermCompiler(Evaluator constants, ClockTerm clock, Func<string, Term> signal)
{
    public static bool IsSignal(Expression expression) => expression is Name name && name.Text.Contains('.');

    /// <exception cref="UnitException">A name is unknown or dimensions do not fit.</exception>
    public Term Compile(Expression expression)
    {
        if (!Varies(expression))
            return new ConstantTerm(constants.Evaluate(expression).AsQuantity());
        if (expression is Name name)
            return IsSignal(name) ? signal(name.Text) : clock;

        var call = (Call)expression;
        ExpressionFunction function = constants.Catalogue.FunctionFor(call);
        if (!function.Accepts(call.Arguments.Length))
            throw new UnitException($"expected {function.Signature}");
        Term[] arguments = [.. call.Arguments.Select(Compile)];
        Quantity sample = function.Evaluate([.. arguments.Select(argument => argument.Sample)]);
        return ArithmeticTerm.Of(call) is { } operation
            ? new ArithmeticTerm(operation, arguments, sample)
            : new CallTerm(function, arguments, sample);
    }

    private static bool Varies(Expression expression) =>
        expression is Call call ? Array.Exists(call.Arguments, Varies) : IsSignal(expression) || expression is Name { Text: "time" };
}
