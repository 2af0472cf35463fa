using MathNet.Numerics;

namespace CoSim.Bench.Fitting;

/// <summary>
/// Finds a heat capacity and a conductance from how the logged temperature follows the losses. For each trial time constant the
/// rise is linear in one over the conductance; every test has its own ambient temperature.
/// </summary>
internal static class ThermalFit
{
    private const double LeastRise = 2;
    private const double LeastExplained = 0.7;

    /// <returns>J/K and W/K; null when the cell did not warm clearly with its losses.</returns>
    public static (double HeatCapacity, double Conductance)? Find(Estimate model)
    {
        (FitRun.Step[] Steps, double[] Watts)[] tests =
            [.. model.Data.Runs.Index().Where(test => test.Item.Log.Temperature is not null).Select(
                test => (test.Item.Steps, Losses(model, test.Index)))];
        if (tests.Length == 0)
            return null;
        double Best(double from, double to) =>
            Generate.LogSpaced(25, Math.Log10(from), Math.Log10(to)).MaxBy(time => Regress(tests, time).Explained);
        double rough = Best(5, 50_000), timeConstant = Best(rough / 1.5, rough * 1.5);
        timeConstant = Best(timeConstant / 1.04, timeConstant * 1.04);
        (double kelvinPerWatt, double explained, double rise) = Regress(tests, timeConstant);
        return explained > LeastExplained && rise > LeastRise ? (timeConstant / kelvinPerWatt, 1 / kelvinPerWatt) : null;
    }

    private static double[] Losses(Estimate model, int run)
    {
        var predictor = new Predictor(model, model.Unknowns, run);
        return Array.ConvertAll(model.Data.Runs[run].Steps, step =>
        {
            predictor.Advance(step, withSlopes: false);
            double voltage = predictor.Voltage(step, null);
            return step.Current * (predictor.Ocv.Voltage - voltage);
        });
    }

    private static (double KelvinPerWatt, double Explained, double Rise) Regress(
        (FitRun.Step[] Steps, double[] Watts)[] tests, double timeConstant)
    {
        double heatVariance = 0, covariance = 0, variance = 0, most = 0;
        foreach ((FitRun.Step[] steps, double[] watts) in tests)
        {
            double heat = 0, total = 0, heats = 0, rises = 0;
            for (int index = 0; index < steps.Length; index++)
            {
                heat = watts[index] + ((heat - watts[index]) * Math.Exp(-steps[index].Seconds / timeConstant));
                (double worth, double rise) = (steps[index].Worth, steps[index].Temperature - steps[0].Temperature);
                (total, heats, rises, most) = (total + worth, heats + (worth * heat), rises + (worth * rise), Math.Max(most, heat));
                heatVariance += worth * heat * heat;
                covariance += worth * heat * rise;
                variance += worth * rise * rise;
            }

            heatVariance -= heats * heats / total;
            covariance -= heats * rises / total;
            variance -= rises * rises / total;
        }

        double slope = covariance / heatVariance;
        return slope > 0 && variance > 0 ? (slope, slope * covariance / variance, slope * most) : default;
    }
}
