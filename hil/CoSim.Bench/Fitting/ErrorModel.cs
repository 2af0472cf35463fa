namespace CoSim.Bench.Fitting;

/// <summary>
/// How far each measurement may be expected to lie from the model, and so its weight. Beside the sensor's noise, which averaging
/// reduces, the model's own error has two parts whose sizes are estimated from the residuals: a constant one, and one from misjudged
/// charge where the open-circuit curve is steep. Without the second, the last seconds before empty would decide the whole fit.
/// </summary>
internal static class ErrorModel
{
    private const int Rounds = 25;
    private const int MostCompared = 30_000;

    // A residual beyond this many deviations is a glitch, and loses weight.
    private const double Outlying = 5;

    /// <returns>Per test and step one over the variance; 0 where nothing was measured.</returns>
    public static double[][] Weights(Estimate model)
    {
        List<Sample> samples = Compare(model);
        double scale = Math.Abs(model.OcvAt(model.Scale.Highest)), floor = Math.Pow(2e-5 * scale, 2);
        (double constant, double bySlope) = (Math.Pow(0.001 * scale, 2), 0.002 * 0.002);
        double ModelVariance(in Sample sample) => floor + constant + (bySlope * sample.SlopeSquared);

        // Each round multiplies the parts by factors that raise the likelihood, and keeps them positive.
        for (int round = 0; round < Rounds; round++)
        {
            double seen = 0, expected = 0, seenBySlope = 0, expectedBySlope = double.Epsilon;
            foreach (Sample sample in samples)
            {
                double variance = sample.Noise + ModelVariance(sample), share = sample.Worth / variance;
                double ratio = Math.Min(sample.ResidualSquared / variance, Outlying * Outlying);
                (seen, seenBySlope) = (seen + (share * ratio), seenBySlope + (share * ratio * sample.SlopeSquared));
                (expected, expectedBySlope) = (expected + share, expectedBySlope + (share * sample.SlopeSquared));
            }

            (constant, bySlope) = (constant * Math.Sqrt(seen / expected), bySlope * Math.Sqrt(seenBySlope / expectedBySlope));
        }

        double[][] weights = [.. model.Data.Runs.Select(run => new double[run.Steps.Length])];
        foreach (Sample sample in samples)
        {
            double surprise = sample.ResidualSquared / (Outlying * Outlying * (sample.Noise + ModelVariance(sample)));
            weights[sample.Run][sample.Step] = 1 / (sample.Noise + (ModelVariance(sample) / sample.Worth)) / Math.Max(surprise, 1);
        }

        return weights;
    }

    /// <summary>True when nine in ten measurements lie about as near to the model as the sensor's noise allows.</summary>
    public static bool IsWithinNoise(Estimate model)
    {
        List<Sample> samples = Compare(model);
        double slack = Math.Pow(2e-4 * model.OcvAt(model.Scale.Highest), 2);
        return samples.Count(sample => sample.ResidualSquared < (4 * sample.Noise) + slack) > 0.9 * samples.Count;
    }

    private static List<Sample> Compare(Estimate model)
    {
        // Of a very long test every few measurements are enough; an odd stride does not lock on to its rhythm.
        int stride = (model.Data.Runs.Sum(run => run.Steps.Count(step => step.Rows > 0)) / MostCompared) | 1, count = 0;
        List<Sample> samples = [];
        foreach ((int index, FitRun run) in model.Data.Runs.Index())
        {
            var predictor = new Predictor(model, model.Unknowns, index);
            for (int at = 0; at < run.Steps.Length; at++)
            {
                ref readonly FitRun.Step step = ref run.Steps[at];
                predictor.Advance(step, withSlopes: false);
                if (step.Rows == 0 || count++ % stride != 0)
                    continue;
                double residual = step.Voltage - predictor.Voltage(step, null), slope = predictor.Ocv.Slope;
                samples.Add(
                    new Sample(index, at, residual * residual, run.VoltageNoise * run.VoltageNoise / step.Rows, slope * slope, step.Worth));
            }
        }

        return samples;
    }

    private readonly record struct Sample(int Run, int Step, double ResidualSquared, double Noise, double SlopeSquared, double Worth);
}
