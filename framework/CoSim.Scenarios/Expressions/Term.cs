namespace CoSim.Scenarios.Expressions;

/// <summary>An expression over signals, with its units checked, that is worked out in every step without allocating.</summary>
internal abstract class Term(Quantity sample)
{
    /// <summary>A value with the dimension of the result.</summary>
    public Quantity Sample { get; } = sample;

    /// <summary>The present value in SI.</summary>
    public abstract double Read();
}

internal sealed class ConstantTerm(Quantity value) : Term(value)
{
    private readonly double _si = value.Si;

    public override double Read() => _si;
}

internal sealed class SignalTerm(Variable variable) : Term(Quantity.FromSi(1, variable.Unit))
{
    private readonly double _factor = variable.Unit.Factor;
    private readonly double _offset = variable.Unit.Offset;

    public Variable Variable { get; } = variable;

    public override double Read() => (Variable.Value * _factor) + _offset;
}

/// <summary>The name <c>time</c>; its owner moves it on.</summary>
internal sealed class ClockTerm() : Term(Quantity.FromSi(1, Dimension.Time))
{
    public SimTime Now { get; set; }

    public override double Read() => Now.Seconds;
}

/// <summary>Any function, through the same code that checked its units.</summary>
internal sealed class CallTerm(ExpressionFunction function, Term[] arguments, Quantity sample) : Term(sample)
{
    private readonly Quantity[] _values = new Quantity[arguments.Length];

    public override double Read()
    {
        for (int index = 0; index < _values.Length; index++)
            _values[index] = arguments[index].Sample.WithSi(arguments[index].Read());
        return function.Evaluate(_values).Si;
    }
}

/// <summary>The common operations on plain numbers, for speed.</summary>
internal sealed class ArithmeticTerm(ArithmeticTerm.Operation operation, Term[] arguments, Quantity sample) : Term(sample)
{
    private readonly Term _left = arguments[0];
    private readonly Term _right = arguments[Math.Min(1, arguments.Length - 1)];

    public enum Operation
    {
        Add,
        Subtract,
        Multiply,
        Divide,
        Min,
        Max,
        Less,
        Greater,
        Abs,
        Negate,
        If,
    }

    public static Operation? Of(Call call) => (call.Function, call.Arguments.Length) switch
    {
        ("+", _) => Operation.Add,
        ("-", _) => Operation.Subtract,
        ("*", _) => Operation.Multiply,
        ("/", _) => Operation.Divide,
        ("min", 2) => Operation.Min,
        ("max", 2) => Operation.Max,
        ("<", _) => Operation.Less,
        (">", _) => Operation.Greater,
        ("abs", _) => Operation.Abs,
        ("negate", _) => Operation.Negate,
        ("if", _) => Operation.If,
        _ => null,
    };

    public override double Read()
    {
        double left = _left.Read();
        return operation switch
        {
            Operation.Add => left + _right.Read(),
            Operation.Subtract => left - _right.Read(),
            Operation.Multiply => left * _right.Read(),
            Operation.Divide => left / _right.Read(),
            Operation.Min => Math.Min(left, _right.Read()),
            Operation.Max => Math.Max(left, _right.Read()),
            Operation.Less => left < _right.Read() ? 1 : 0,
            Operation.Greater => left > _right.Read() ? 1 : 0,
            Operation.Abs => Math.Abs(left),
            Operation.Negate => -left,
            _ => arguments[left != 0 ? 1 : 2].Read(),
        };
    }
}
