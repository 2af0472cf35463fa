namespace CoSim;

/// <summary>Exponents of the SI base units and of one currency. Angles have no dimension.</summary>
public readonly record struct Dimension
{
    internal const int BaseCount = 8;
    internal const int MoneyIndex = 7;

    // One signed byte per base: kg, m, s, A, K, mol, cd, money.
    private readonly long _exponents;

    private Dimension(long exponents, string? currency)
    {
        _exponents = exponents;
        Currency = (sbyte)(exponents >> (8 * MoneyIndex)) == 0 ? null : currency;
    }

    public static Dimension None => default;

    internal static Dimension Time { get; } = Of(s: 1);

    internal static Dimension Power { get; } = Of(kg: 1, m: 2, s: -3);

    internal static Dimension Current { get; } = Of(a: 1);

    /// <summary>The currency code, or null where no money is involved.</summary>
    public string? Currency { get; }

    /// <summary>True for power and current: signals whose integral is conserved.</summary>
    internal bool IsFlow => this == Power || this == Current;

    internal int this[int index] => (sbyte)(_exponents >> (8 * index));

    public static Dimension Of(int kg = 0, int m = 0, int s = 0, int a = 0, int k = 0, int mol = 0, int cd = 0) =>
        new(Pack(kg, 0) | Pack(m, 1) | Pack(s, 2) | Pack(a, 3) | Pack(k, 4) | Pack(mol, 5) | Pack(cd, 6), null);

    public static Dimension Money(string currency) => new(Pack(1, MoneyIndex), currency);

    public static Dimension operator *(Dimension left, Dimension right) => Combine(left, right, 1);

    public static Dimension operator /(Dimension left, Dimension right) => Combine(left, right, -1);

    /// <exception cref="UnitException">The result would have a fractional exponent.</exception>
    public Dimension Pow(double power)
    {
        long packed = 0;
        for (int index = 0; index < BaseCount && _exponents != 0; index++)
        {
            double exponent = this[index] * power;
            if (!(Math.Abs(exponent - Math.Round(exponent)) < 1e-9 && Math.Abs(exponent) <= sbyte.MaxValue))
                throw new UnitException(FormattableString.Invariant($"{this} cannot be raised to the power {power}"));
            packed |= Pack((int)Math.Round(exponent), index);
        }

        return new Dimension(packed, Currency);
    }

    public override string ToString() => Unit.Si(this).Symbol;

    private static Dimension Combine(Dimension left, Dimension right, int sign)
    {
        if (right._exponents == 0)
            return left;
        if (left.Currency is not null && right.Currency is not null && left.Currency != right.Currency)
            throw new UnitException($"{left.Currency} and {right.Currency} do not convert; give every price in one currency");

        long packed = 0;
        for (int index = 0; index < BaseCount; index++)
            packed |= Pack(left[index] + (sign * right[index]), index);
        return new Dimension(packed, left.Currency ?? right.Currency);
    }

    private static long Pack(int exponent, int index) => (long)(byte)exponent << (8 * index);
}
