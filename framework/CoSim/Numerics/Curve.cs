namespace CoSim;

/// <summary>A piecewise-linear function that holds its end values outside its points. It is immutable, so runs can share it.</summary>
public sealed class Curve
{
    private readonly double[] _x;
    private readonly double[] _y;

    // Per piece. Piece 0 lies before the first point, and piece i starts at point i - 1.
    private readonly Piece[] _pieces;

    /// <exception cref="ArgumentException">There are no points, the lengths differ, or x does not rise.</exception>
    public Curve(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        if (x.Length == 0 || x.Length != y.Length)
            throw new ArgumentException("A curve needs at least one point, and as many x as y.");
        _x = x.ToArray();
        _y = y.ToArray();
        _pieces = new Piece[x.Length + 1];
        _pieces[0] = new Piece(double.NegativeInfinity, x[0], x[0], y[0], 0, 0);
        double area = 0;
        for (int index = 1; index < x.Length; index++)
        {
            double width = x[index] - x[index - 1];
            if (!(width > 0))
                throw new ArgumentException("The x values of a curve must rise.");
            _pieces[index] = new Piece(x[index - 1], x[index], x[index - 1], y[index - 1], (y[index] - y[index - 1]) / width, area);
            area += width * (y[index] + y[index - 1]) / 2;
        }

        _pieces[^1] = new Piece(x[^1], double.PositiveInfinity, x[^1], y[^1], 0, area);
        IsConstant = !y.ContainsAnyExcept(y[0]);
    }

    public IReadOnlyList<double> X => _x;

    public IReadOnlyList<double> Y => _y;

    public bool IsConstant { get; }

    internal ref readonly Piece this[int index] => ref _pieces[index];

    public static Curve Constant(double value) => new([0], [value]);

    public double At(double x) => _pieces[Search(x)].At(x);

    /// <summary>
    /// As <see cref="At(double)"/>, but quick when x is near the last one. The caller keeps <paramref name="hint"/>, from 0.
    /// </summary>
    public double At(double x, ref int hint) => PieceAt(x, ref hint).At(x);

    /// <summary>The exact integral between two values of x.</summary>
    public double Integral(double from, double to) => _pieces[Search(to)].AreaTo(to) - _pieces[Search(from)].AreaTo(from);

    /// <summary>The straight piece that holds x.</summary>
    internal ref readonly Piece PieceAt(double x, ref int hint)
    {
        ref readonly Piece piece = ref _pieces[hint];
        if (x >= piece.Start && x < piece.End)
            return ref piece;
        hint = x >= piece.End && hint + 1 < _pieces.Length && x < _pieces[hint + 1].End ? hint + 1 : Search(x);
        return ref _pieces[hint];
    }

    private int Search(double x)
    {
        int found = Array.BinarySearch(_x, x);
        return found >= 0 ? found + 1 : ~found;
    }

    /// <summary>The line through (X0, Y0) from Start to End; Area is the curve's integral from its first point to X0.</summary>
    internal readonly record struct Piece(double Start, double End, double X0, double Y0, double Slope, double Area)
    {
        public double At(double x) => Y0 + (Slope * (x - X0));

        public double AreaTo(double x) => Area + ((x - X0) * (Y0 + (0.5 * Slope * (x - X0))));
    }
}
