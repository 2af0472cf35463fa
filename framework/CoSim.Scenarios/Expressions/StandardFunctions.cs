namespace CoSim.Scenarios.Expressions;

/// <summary>The operators and functions that every expression has.</summary>
internal static class StandardFunctions
{
    // 0.3 / 0.1 is a hair under 3, and 0.6 / 0.2 must not round up to 4.
    private const double RoundingSlack = 1e-9;

    public static IReadOnlyList<ExpressionFunction> Operators { get; } =
    [
        Operator("+", a => a[0] + a[1]),
        Operator("-", a => a[0] - a[1]),
        Operator("*", a => a[0] * a[1]),
        Operator("/", a => a[0] / a[1]),
        Operator("^", a => Power(a[0], Pure(a[1]))),
        Comparison("<", (left, right) => left < right),
        Comparison("<=", (left, right) => left <= right),
        Comparison(">", (left, right) => left > right),
        Comparison(">=", (left, right) => left >= right),
        Comparison("==", (left, right) => left == right),
        Comparison("!=", (left, right) => left != right),
        Operator("and", a => Truth(a[0].Si != 0 && a[1].Si != 0)),
        Operator("or", a => Truth(a[0].Si != 0 || a[1].Si != 0)),
        new("not", ["x"], "", a => Truth(a[0].Si == 0)),
        new("negate", ["x"], "", a => -a[0]),
    ];

    public static IReadOnlyList<ExpressionFunction> Named { get; } =
    [
        new("if", ["condition", "then", "else"], "The second value where the condition holds, else the third.",
            a => Quantity.Common(a[1], a[2]).WithSi(a[0].Si != 0 ? a[1].Si : a[2].Si)),
        new("min", ["a", "b", "..."], "The smallest value.", a => Fold(a, Math.Min)),
        new("max", ["a", "b", "..."], "The largest value.", a => Fold(a, Math.Max)),
        new("clamp", ["x", "low", "high"], "The value, kept between two limits.",
            a => Quantity.Common(Quantity.Common(a[0], a[1]), a[2]).WithSi(Math.Min(Math.Max(a[0].Si, a[1].Si), a[2].Si))),
        new("abs", ["x"], "The value without its sign.", a => a[0].WithSi(Math.Abs(a[0].Si))),
        new("mod", ["x", "period"], "The remainder, from 0 up to the period.",
            a => Quantity.Common(a[0], a[1]).WithSi(a[0].Si - (a[1].Si * Math.Floor(a[0].Si / a[1].Si)))),
        new("sqrt", ["x"], "The square root.", a => Power(a[0], 0.5)),
        OfPure("ceil", "A pure number rounded up.", x => Math.Ceiling(x - RoundingSlack) + 0.0),
        OfPure("floor", "A pure number rounded down.", x => Math.Floor(x + RoundingSlack)),
        OfPure("round", "The nearest whole number.", x => Math.Round(x, MidpointRounding.AwayFromZero)),
        OfPure("exp", "The exponential.", Math.Exp),
        OfPure("ln", "The natural logarithm.", Math.Log),
        OfPure("sin", "The sine.", Math.Sin),
        OfPure("cos", "The cosine.", Math.Cos),
    ];

    public static Quantity Truth(bool holds) => Quantity.Bare(holds ? 1 : 0);

    private static double Pure(Quantity value) => value.In(Unit.One).Si;

    private static Quantity Power(Quantity value, double exponent) =>
        value.IsBare
            ? Quantity.Bare(Math.Pow(value.Si, exponent))
            : Quantity.FromSi(Math.Pow(value.Si, exponent), value.Dimension.Pow(exponent));

    private static Quantity Fold(ReadOnlySpan<Quantity> values, Func<double, double, double> pick)
    {
        Quantity result = values[0];
        foreach (Quantity value in values[1..])
            result = Quantity.Common(result, value).WithSi(pick(result.Si, value.Si));
        return result;
    }

    private static ExpressionFunction Operator(string symbol, Func<ReadOnlySpan<Quantity>, Quantity> evaluate) =>
        new(symbol, ["a", "b"], "", evaluate);

    private static ExpressionFunction Comparison(string symbol, Func<double, double, bool> holds) => Operator(symbol, a =>
    {
        Quantity.Common(a[0], a[1]);
        return Truth(holds(a[0].Si, a[1].Si));
    });

    private static ExpressionFunction OfPure(string name, string description, Func<double, double> evaluate) =>
        new(name, ["x"], description, a => Quantity.Bare(evaluate(Pure(a[0]))));
}
