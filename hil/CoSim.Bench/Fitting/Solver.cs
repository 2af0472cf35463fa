using System.Runtime.CompilerServices;

namespace CoSim.Bench.Fitting;

/// <summary>Weighted least squares on the simulated voltage, by the method of Levenberg and Marquardt.</summary>
internal sealed class Solver(Estimate model, double[][] weights, CancellationToken cancellation)
{
    private const int MostIterations = 40;
    private const double LargestDamping = 1e4;

    // No logarithm moves by more than this in one step.
    private const double LargestStep = 1;

    private readonly Expectations _expectations = new(model);

    /// <summary>Improves the model's unknowns in place, until a step gains less than <paramref name="tolerance"/> of the cost.</summary>
    /// <returns>The weighted sum of the squared residuals.</returns>
    public double Solve(double tolerance)
    {
        double[] unknowns = model.Unknowns;
        double damping = 1e-4;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            var equations = new NormalEquations(unknowns.Length);
            double cost = Cost(unknowns, equations), gain = 0;
            for (double reach = 1; gain <= 0 && damping < LargestDamping; reach /= 2)
            {
                double[] trial = [.. unknowns];
                double[] step = equations.Step(damping) ?? new double[trial.Length];
                double share = reach * Math.Min(1, LargestStep / step.Max(Math.Abs));
                for (int index = 0; index < trial.Length; index++)
                    trial[index] += share * step[index];
                if (cost - Cost(trial, null) is > 0 and var gained)
                    (gain, damping) = (gained, Math.Max(damping / 20, 1e-9));
                else
                    damping *= 20;
                if (gain > 0)
                    trial.CopyTo(unknowns, 0);
            }

            if (gain < tolerance * cost)
                break;
        }

        return Misfit(unknowns, null);
    }

    public double[] StandardErrors()
    {
        var equations = new NormalEquations(model.Unknowns.Length);
        Cost(model.Unknowns, equations);
        return equations.StandardErrors();
    }

    private double Cost(double[] unknowns, NormalEquations? equations) =>
        Misfit(unknowns, equations) + _expectations.Evaluate(unknowns, equations);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Misfit(double[] unknowns, NormalEquations? equations)
    {
        double sum = 0;
        for (int run = 0; run < weights.Length; run++)
        {
            var predictor = new Predictor(model, unknowns, run);
            FitRun.Step[] steps = model.Data.Runs[run].Steps;
            for (int index = 0; index < steps.Length; index++)
            {
                predictor.Advance(steps[index], equations is not null);
                if (weights[run][index] is > 0 and var weight)
                {
                    double residual = steps[index].Voltage - predictor.Voltage(steps[index], equations);
                    equations?.Add(residual, weight);
                    sum += weight * residual * residual;
                }
            }
        }

        return sum;
    }
}
