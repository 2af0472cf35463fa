using CoSim.Components.Vehicles;

namespace CoSim.Components.Hybrid;

/// <summary>
/// The best-efficiency line of an engine with its generator: for each output, the speed that burns least. The two are geared so that their
/// top speeds coincide. All powers are shares of the engine's rating, so one line serves every size.
/// </summary>
internal sealed class OperatingLine
{
    private const int Outputs = 200;
    private const int SpeedsBetweenPoints = 4;

    public OperatingLine(Machine engine, Machine generator)
    {
        double lowest = engine.Speeds.DefaultIfEmpty(0).First();
        double[] points = [.. engine.Speeds.Concat(generator.Speeds).Append(1).Where(speed => speed >= lowest).Distinct().Order()];
        double[] speeds =
        [
            .. points.Zip(points.Skip(1)).SelectMany(pair => Enumerable.Range(0, SpeedsBetweenPoints)
                .Select(part => double.Lerp(pair.First, pair.Second, part / (double)SpeedsBetweenPoints))),
            1,
        ];
        MostOutput = speeds.Max(speed => Output(speed, MostLoad(speed)));

        double[] outputs = new double[Outputs + 1], shaft = new double[Outputs + 1], fuel = new double[Outputs + 1];
        for (int index = 1; index <= Outputs; index++)
        {
            double output = outputs[index] = MostOutput * (index / (double)Outputs);
            (fuel[index], shaft[index]) = speeds.Where(speed => Output(speed, MostLoad(speed)) >= output).Min(speed =>
            {
                double load = Bisection.Highest(0, MostLoad(speed), speed, (tried, at) => Output(at, tried) <= output);
                return (load / engine.Efficiency(speed, load), load);
            });
        }

        (Shaft, Fuel) = (new Curve(outputs, shaft), new Curve(outputs, fuel));

        // Of equally efficient outputs, the highest.
        BestOutput = outputs[Enumerable.Range(1, Outputs).Reverse().MaxBy(index => Math.Round(outputs[index] / fuel[index], 9))];

        double MostLoad(double speed) => Math.Min(engine.MostLoad(speed), generator.MostLoad(speed));
        double Output(double speed, double load) => load * generator.Efficiency(speed, load);
    }

    public double MostOutput { get; }

    /// <summary>The output with the best efficiency.</summary>
    public double BestOutput { get; }

    /// <summary>The engine's shaft power over the output.</summary>
    public Curve Shaft { get; }

    /// <summary>The power of the fuel over the output. At no output the engine is off.</summary>
    public Curve Fuel { get; }
}
