using CoSim.Bench.Fitting;

namespace CoSim.Bench.Tests;

public class PredictorTests
{
    [Test]
    public void The_derivatives_agree_with_differences()
    {
        var data = new FitData([new KnownCell { Body = (20, 0.05) }.Test(KnownCell.Pulses().Take(21))]);
        var alignment = new Alignment(data);
        SocScale scale = SocScale.Find(data, new FitOptions(), (_, step) => step.Discharged - step.Charged);
        Estimate model = Estimate.First(data, alignment, scale, new ModelShape(false)).Reshaped(new ModelShape(false)
        {
            Pairs = 1,
            ChargeDiffers = true,
            Saturates = true,
            HasHysteresis = true,
            FollowsTemperature = true,
        });
        FitRun.Step[] steps = [.. data.Runs[0].Steps.TakeWhile(step => step.Charged < 0.9 * data.Runs[0].Steps[^1].Charged)];
        double Voltage(double[] unknowns, NormalEquations? row)
        {
            var predictor = new Predictor(model, unknowns, 0);
            Array.ForEach(steps, step => predictor.Advance(step, row is not null));
            return predictor.Voltage(steps[^1], row);
        }

        // With a unit curvature beside it, one faint row's step is in proportion to its slopes.
        var equations = new NormalEquations(model.Unknowns.Length);
        double voltage = Voltage(model.Unknowns, equations);
        equations.Add(1e9, 1e-9);
        for (int index = 0; index < model.Unknowns.Length; index++)
        {
            equations.Slope(index, 1);
            equations.Add(0, 1);
        }

        double[] differences = [.. Enumerable.Range(0, model.StartOf(0)).Select(index =>
            (Voltage([.. model.Unknowns.Select((value, at) => at == index ? value + 1e-6 : value)], null) - voltage) / 1e-6)];
        Assert.That(equations.Step(0)![..differences.Length], Is.EqualTo(differences).Within(1e-6));
    }
}
