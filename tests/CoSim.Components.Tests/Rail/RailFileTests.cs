using System.Globalization;
using CoSim.Components.Vehicles.Rail;
using CsCheck;

namespace CoSim.Components.Tests.Rail;

public class RailFileTests
{
    private const string Path = """
        schema_version: "2022.05"
        paths:
          - id: up
            characteristic_sections: [[0.0, 80, 5.0], [400.0, 36, -2.5], [900.0, 36, 0]]
        """;

    private const string Train = """
        trains: [{ id: goods, formation: [engine, wagon, wagon] }]
        vehicles:
          - { id: engine, vehicle_type: traction unit, length: 15, mass: 80, tractive_effort: [[0, 200000], [90, 50000]] }
          - { id: wagon, vehicle_type: freight, length: 10, mass: 20, load_limit: 30, speed_limit: 72, base_resistance: 1,
              air_resistance: 4 }
        """;

    private const string Track = """
        {"metadata": {"id": "test"}, "stops": {"unit": "km", "values": [0, 0.4, 1.0]},
         "speed limits": {"units": {"position": "m", "velocity": "km/h"}, "values": [[0, 72], [500, 36]]},
         "gradients": {"units": {"position": "m", "slope": "permil"}, "values": [[0, -4], [300, 12]]},
         "curvatures": {"units": {"position": "m", "radius at start": "m", "radius at end": "m"},
                        "values": [[0, "infinity", "infinity"], [100, "infinity", -300], [200, -300, -300]]}}
        """;

    private static RailLine Line(string yaml) => InlineScenario.Read(yaml, RailLineReader.Read);

    private static RollingStock Stock(string yaml) => InlineScenario.Read(yaml, RollingStock.Read);

    private static string Data(string name) => File.ReadAllText(Needs.Data($"rail/{name}"));

    [Test]
    public void Running_times_agree_with_TrainRuns(
        [Values("local", "longdistance")] string train, [Values("const", "slope", "realworld")] string path)
    {
        double published = double.Parse(Data($"running_times/{train}_{path}.csv").Split('\n')[1], CultureInfo.InvariantCulture);

        double seconds = RunCalculation.Drive(Line(Data($"paths/{path}.yaml")), Stock(Data($"trains/{train}.yaml")), false).Duration;

        TestContext.Out.WriteLine(FormattableString.Invariant($"{train} on {path}: {seconds:0.0} s against {published:0.0} s"));
        Assert.That(seconds, Is.EqualTo(published).Within(1).Percent);
    }

    [TestCase("CN_Songjiazhuang_Yizhuang", 22_728, 14, 34, 56)]
    [TestCase("CH_Fribourg_Bern", 31_240.7, 2, 17, 116)]
    public void Real_TTOBench_lines_are_read_and_driven(string name, double length, int stops, int limits, int gradients)
    {
        RailLine line = Line(Data($"ttobench/{name}.json"));
        TrainRun back = RunCalculation.Drive(line, Stock(Data("trains/local.yaml")), isReversed: true);

        Assert.That((line.Length, line.Stops.Count, line.Gradients.Count), Is.EqualTo((length, stops, gradients)));
        Assert.That(line.SpeedLimits.Count(limit => limit.Value < 100), Is.EqualTo(limits));
        Assert.That(
            back.Stops.Select(stop => stop.Position), Is.EqualTo(line.Stops.Select(stop => stop.Position).Reverse().Skip(1).SkipLast(1)));
    }

    [Test]
    public void A_railtoolkit_path_takes_stops_written_on_top_of_it()
    {
        RailLine line = Line(Path + "\nstops: [0 m, 500 m, 900 m]\ndwell: 20 s");

        Assert.That(line.Stops[1], Is.EqualTo(new RailStop("", 500, 20)));
        Assert.That(line.Gradients, Is.EqualTo(new Stretch[] { new(0, 400, 0.005), new(400, 900, -0.0025) }));
        Assert.That(line.SpeedLimits[1].Value, Is.EqualTo(10).Within(1e-12));
    }

    [Test]
    public void A_freight_train_adds_up_its_vehicles_and_takes_own_keys()
    {
        RollingStock stock = Stock(Train + "\nauxiliary_power: 20 kW");

        Assert.That(new[] { stock.Mass, stock.Length, stock.MaxSpeed, stock.Deceleration, stock.AuxiliaryPower, stock.RotatingMass },
            Is.EqualTo(new[] { 180e3, 35, 20, 0.225, 20e3, 0.08 }).Within(1e-9));
        Assert.That(stock.Resistance.A + (stock.Resistance.C * Math.Pow(100 / 3.6, 2)), Is.EqualTo(100e3 * 9.80665 * 0.005).Within(1e-6));
    }

    [Test]
    public void A_TTOBench_file_keeps_its_units_and_curves()
    {
        RailLine line = Line(Track.Replace("\n ", "\r\n\t", StringComparison.Ordinal));

        Assert.That(line.Stops.Select(stop => stop.Position), Is.EqualTo(new double[] { 0, 400, 1000 }));
        Assert.That(line.Curves.Select(curve => curve.Value), Is.EqualTo(new double[] { 600, 300 }).Within(1e-9));
        Assert.That(line.Gradients[1], Is.EqualTo(new Stretch(300, 1000, 0.012)));
    }

    [TestCase("stops: [0 km]", "at least two stops")]
    [TestCase("stops: [0, 0.7, 1.4]", "with units such as '0.7 km'")]
    [TestCase("{ stops: [0 km, 2 km], gradients: [{ from: 0 km, gradient: 15 }] }", "at most 0.5")]
    [TestCase("{ stops: [0 km, 2 km], tunnels: [{ from: 0 km, to: 1 km }, { from: 0.5 km, to: 2 km }] }", "without overlaps")]
    [TestCase("{ stops: [0 km, 2 km], curves: [{ from: 1 km, to: 0.5 km, radius: 50 m }] }", "must lie before the end")]
    [TestCase(Path + "\n  - { id: down }", "there are up, down")]
    [TestCase(Path + "\nstops: [0 km, 2 km]", "must lie on the line")]
    [TestCase("paths: [{ characteristic_sections: [[0, 80, 5,5], [900, 80, 0]] }]", "a row of 3 values, not one of 4")]
    public void A_wrong_line_is_explained(string yaml, string message) =>
        Assert.That(() => Line(yaml), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void A_damaged_file_is_driven_or_refused_and_never_crashes()
    {
        string[] samples = [Path, Track, Train];
        string[] scraps = ["", "-", "0", "[]", "{}", "1e308", "x", ",", "\"", "null", "]", "9999", ".", "1e-300"];
        int refused = 0;
        Gen.Select(Gen.Int[0, 2], Gen.Double[0, 1], Gen.Int[0, 6], Gen.OneOfConst(scraps)).ForAll(
            damage =>
            {
                (int kind, double where, int length, string scrap) = damage;
                int at = (int)(where * (samples[kind].Length - length));
                string text = samples[kind].Remove(at, length).Insert(at, scrap);
                try
                {
                    TrainRun run = RunCalculation.Drive(Line(kind < 2 ? text : Path), Stock(kind == 2 ? text : Train), false);
                    Assert.That(double.IsFinite(run.Duration + run.Energy), text);
                }
                catch (InputException)
                {
                    refused++;
                }
            },
            count: 1000);
        Assert.That(refused, Is.InRange(300, 990));
    }
}
