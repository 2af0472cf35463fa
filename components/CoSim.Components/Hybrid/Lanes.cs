using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CoSim.Components.Hybrid;

/// <summary>A vector of doubles, so that one kernel serves both of .NET's vector types, which share no public interface.</summary>
internal interface ILanes<T> : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T Indices { get; }

    static abstract T All(double value);

    static abstract T Load(ref double first);

    void Store(ref double first);

    double First();

    T Min(T other);

    T Max(T other);

    T Sqrt();

    T Floor();

    bool IsEqualTo(T other);

    /// <summary>Lane by lane: <c>this &lt;= limit ? then : otherwise</c>.</summary>
    T IfAtMost(T limit, T then, T otherwise);
}

/// <summary>What every processor has: two or four lanes.</summary>
internal readonly struct PortableLanes(Vector<double> value) : ILanes<PortableLanes>
{
    private readonly Vector<double> _value = value;

    public static int Count => Vector<double>.Count;

    public static PortableLanes Indices => new(Vector<double>.Indices);

    public static PortableLanes operator +(PortableLanes left, PortableLanes right) => new(left._value + right._value);

    public static PortableLanes operator -(PortableLanes left, PortableLanes right) => new(left._value - right._value);

    public static PortableLanes operator *(PortableLanes left, PortableLanes right) => new(left._value * right._value);

    public static PortableLanes All(double value) => new(Vector.Create(value));

    public static PortableLanes Load(ref double first) => new(Vector.LoadUnsafe(ref first));

    public void Store(ref double first) => _value.StoreUnsafe(ref first);

    public double First() => _value.ToScalar();

    public PortableLanes Min(PortableLanes other) => new(Vector.MinNative(_value, other._value));

    public PortableLanes Max(PortableLanes other) => new(Vector.MaxNative(_value, other._value));

    public PortableLanes Sqrt() => new(Vector.SquareRoot(_value));

    public PortableLanes Floor() => new(Vector.Floor(_value));

    public bool IsEqualTo(PortableLanes other) => _value == other._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PortableLanes IfAtMost(PortableLanes limit, PortableLanes then, PortableLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThanOrEqual<double>(_value, limit._value), then._value, otherwise._value));
}

/// <summary>The eight lanes of AVX-512, which the portable type does not use by default.</summary>
internal readonly struct WideLanes(Vector512<double> value) : ILanes<WideLanes>
{
    private readonly Vector512<double> _value = value;

    public static int Count => Vector512<double>.Count;

    public static WideLanes Indices => new(Vector512<double>.Indices);

    public static WideLanes operator +(WideLanes left, WideLanes right) => new(left._value + right._value);

    public static WideLanes operator -(WideLanes left, WideLanes right) => new(left._value - right._value);

    public static WideLanes operator *(WideLanes left, WideLanes right) => new(left._value * right._value);

    public static WideLanes All(double value) => new(Vector512.Create(value));

    public static WideLanes Load(ref double first) => new(Vector512.LoadUnsafe(ref first));

    public void Store(ref double first) => _value.StoreUnsafe(ref first);

    public double First() => _value.ToScalar();

    public WideLanes Min(WideLanes other) => new(Vector512.MinNative(_value, other._value));

    public WideLanes Max(WideLanes other) => new(Vector512.MaxNative(_value, other._value));

    public WideLanes Sqrt() => new(Vector512.Sqrt(_value));

    public WideLanes Floor() => new(Vector512.Floor(_value));

    public bool IsEqualTo(WideLanes other) => _value == other._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideLanes IfAtMost(WideLanes limit, WideLanes then, WideLanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThanOrEqual(_value, limit._value), then._value, otherwise._value));
}
