namespace CoSim.Bench.Fitting;

/// <summary>
/// What is expected of any cell before it is measured, as further residuals, each with the deviation that would be no surprise.
/// They keep curves smooth and physical, and settle whatever the tests leave open.
/// </summary>
internal sealed class Expectations
{
    // Deviations of logarithms: 0.3 is about 30 %.
    private const double BetweenKnots = 0.3;
    private const double ChargeFromDischarge = 0.3;
    private const double Vague = 3;
    private const double Wall = 0.01;

    // Slower relaxation is seen only after small currents and does not grow in step with larger ones, so a pair that slow
    // needs strong evidence.
    private const double UsualLongestTime = 60;
    private const double BeyondUsualTime = 0.035;

    private const double SensorError = 0.02;
    private const double Fixed = 1e-7;

    private readonly List<Term> _terms = [];

    public Expectations(Estimate model)
    {
        ExpectSmoothRise(model);
        foreach (Estimate.Element element in model.Pairs.Prepend(model.Series))
        {
            ExpectNear(element.Resistance, model.Data.Resistance, Vague);
            if (element.ChargeResistance is { } charging)
                ExpectAlike(element.Resistance, charging);
            if (element.Time is not { } time)
                continue;
            ExpectWithin(time, model.Data.ShortestTime, model.Data.LongestTime);
            double deviation = BeyondUsualTime * Math.Sqrt(time.Knots.Length);
            for (int index = time.Offset; index < time.End && !model.Shape.TrustsSlowPairs; index++)
                _terms.Add(new Term([(index, -1)], -Math.Log(UsualLongestTime), deviation) { IsLeast = true });
        }

        ExpectNear(model.Saturation, Estimate.UsualSaturation * model.OcvAt(model.Scale.Highest), Vague);
        ExpectNear(model.Hysteresis, Estimate.UsualHysteresis * model.OcvAt(model.Scale.Highest), Vague);
        ExpectNear(model.HysteresisSpan, Estimate.UsualHysteresisSpan, 1);
        if (model.ActivationEnergy is { } energy)
            ExpectWithin(energy, 0.01, 15);
        for (int run = 0; run < model.Data.Runs.Length; run++)
        {
            // The first test is the measure of charge. Only if it also charges the cell far can its two directions be compared.
            int start = model.StartOf(run);
            FitRun test = model.Data.Runs[run];
            bool goesBothWays = Math.Min(test.Steps[^1].Charged, test.Steps[^1].Discharged) > test.Span / 2;
            _terms.Add(new Term([(start, 1)], model.Unknowns[start], run == 0 ? Fixed : 0.2));
            _terms.Add(new Term([(start + 1, 1)], 0, run == 0 ? Fixed : SensorError));
            _terms.Add(new Term([(start + 2, 1)], 0, run == 0 && !goesBothWays ? Fixed : SensorError));
        }
    }

    /// <returns>The sum of the squared deviations.</returns>
    public double Evaluate(double[] unknowns, NormalEquations? equations)
    {
        double cost = 0;
        foreach (Term term in _terms)
        {
            double residual = term.Target;
            foreach ((int index, double factor) in term.Factors)
                residual -= factor * unknowns[index];
            if (term.IsLeast && residual <= 0)
                continue;
            foreach ((int index, double factor) in term.Factors)
                equations?.Slope(index, factor);
            equations?.Add(residual, 1 / (term.Deviation * term.Deviation));
            cost += Math.Pow(residual / term.Deviation, 2);
        }

        return cost;
    }

    private void ExpectSmoothRise(Estimate model)
    {
        (double[] knots, double[] volts) = (model.Ocv.Knots, model.Ocv.Values(model.Unknowns));
        double mean = Math.Max(volts[^1] - volts[0], 0.001) / (knots[^1] - knots[0]);
        for (int knot = 1; knot < knots.Length; knot++)
        {
            double below = 1 / (knots[knot] - knots[knot - 1]);
            _terms.Add(new Term([(knot - 1, -below), (knot, below)], 0.01 * mean, 0.01 * mean) { IsLeast = true });
            if (knot + 1 == knots.Length)
                break;
            double above = 1 / (knots[knot + 1] - knots[knot]);
            double local = Math.Abs(volts[knot + 1] - volts[knot - 1]) / (knots[knot + 1] - knots[knot - 1]);
            _terms.Add(new Term([(knot - 1, below), (knot, -below - above), (knot + 1, above)], 0, 0.2 * (mean + local)));
        }

        for (int knot = 0; knot < knots.Length; knot++)
            _terms.Add(new Term([(knot, 1)], volts[knot], Math.Abs(volts[^1]) + 1));
    }

    private void ExpectNear(ParameterTable? table, double value, double deviation)
    {
        for (int index = table?.Offset ?? 0; index < table?.End; index++)
        {
            _terms.Add(new Term([(index, 1)], Math.Log(value), deviation * Math.Sqrt(table.Knots.Length)));
            if (index > table.Offset)
                _terms.Add(new Term([(index - 1, -1), (index, 1)], 0, BetweenKnots));
        }
    }

    private void ExpectWithin(ParameterTable table, double least, double most)
    {
        ExpectNear(table, Math.Sqrt(least * most), Vague);
        for (int index = table.Offset; index < table.End; index++)
        {
            _terms.Add(new Term([(index, 1)], Math.Log(least), Wall) { IsLeast = true });
            _terms.Add(new Term([(index, -1)], -Math.Log(most), Wall) { IsLeast = true });
        }
    }

    private void ExpectAlike(ParameterTable discharging, ParameterTable charging)
    {
        for (int knot = 0; knot < charging.Knots.Length; knot++)
        {
            (int down, int up) = (discharging.Offset + knot, charging.Offset + knot);
            _terms.Add(new Term([(down, -1), (up, 1)], 0, ChargeFromDischarge));
            if (knot > 0)
                _terms.Add(new Term([(down - 1, 1), (down, -1), (up - 1, -1), (up, 1)], 0, BetweenKnots / 2));
        }
    }

    /// <summary>The sum of factor times unknown is expected at the target, or with <see cref="IsLeast"/> at or above it.</summary>
    private sealed record Term((int Index, double Factor)[] Factors, double Target, double Deviation)
    {
        public bool IsLeast { get; init; }
    }
}
