using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace CoSim.Bench.Fitting;

/// <summary>
/// The sums of a linearised least-squares problem, built one sparse row at a time: set a row's slopes in rising order of their
/// unknowns, then add its residual.
/// </summary>
internal sealed class NormalEquations(int size)
{
    private readonly double[] _curvature = new double[size * size];
    private readonly double[] _gradient = new double[size];
    private readonly int[] _indices = new int[size];
    private readonly double[] _slopes = new double[size];
    private int _count;

    /// <summary>Sets the derivative of the model's value by one unknown.</summary>
    public void Slope(int index, double slope)
    {
        if (slope != 0)
            (_indices[_count], _slopes[_count++]) = (index, slope);
    }

    /// <param name="residual">The wanted value less the model's.</param>
    /// <param name="weight">One over its variance.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double residual, double weight)
    {
        ReadOnlySpan<int> indices = _indices.AsSpan(0, _count);
        ReadOnlySpan<double> slopes = _slopes.AsSpan(0, _count);
        for (int first = 0; first < indices.Length; first++)
        {
            double weighted = weight * slopes[first];
            _gradient[indices[first]] += weighted * residual;
            Span<double> row = _curvature.AsSpan(indices[first] * size, size);
            for (int second = first; second < indices.Length; second++)
                row[indices[second]] += weighted * slopes[second];
        }

        _count = 0;
    }

    /// <summary>Marquardt's step; null when rounding has made the equations indefinite.</summary>
    public double[]? Step(double damping) => Factor(damping)?.Solve(Vector<double>.Build.Dense(_gradient)).ToArray();

    /// <summary>The standard error of each unknown.</summary>
    public double[] StandardErrors() => Factor(1e-12) is { } factor
        ? [.. factor.Solve(Matrix<double>.Build.DenseIdentity(size)).Diagonal().Select(Math.Sqrt)]
        : [.. Enumerable.Repeat(double.PositiveInfinity, size)];

    private Cholesky<double>? Factor(double damping)
    {
        double[] full = new double[size * size];
        for (int row = 0; row < size; row++)
        {
            for (int column = row; column < size; column++)
                full[(row * size) + column] = full[(column * size) + row] = _curvature[(row * size) + column];
            full[(row * size) + row] *= 1 + damping;
        }

        try
        {
            return Matrix<double>.Build.Dense(size, size, full).Cholesky();
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
