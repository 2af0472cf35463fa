using CoSim.Components;
using CoSim.Components.Traction;
using CoSim.Scenarios;

namespace CoSim.Benchmarks;

/// <summary>The DC solver against Gauss-Seidel on the railway's peak period, and its cost per node on ever longer lines.</summary>
internal sealed class LoadFlowBenchmark : Benchmark
{
    private const double Resistance = 0.05e-3, LineLength = 75_100;
    private static readonly double[] s_substations = [1e3, 16e3, 30e3, 45e3, 60e3, 73e3];

    public override string Name => "load-flow";

    public override void Run()
    {
        List<(double Position, double Power, int Track)[]> steps = PeakPeriod();
        LineDevice[][] line = Moments(steps, 1);
        foreach (double tolerance in (double[])[1e-6, 1e-3, 1])
            CompareWithGaussSeidel(line, tolerance);

        // A line of 10 nodes is the railway's first 53 km; longer ones are copies of the whole, end to end and out of phase.
        LineDevice[][][] lines = [Moments(steps, 0.7), Moments(steps, 2), Moments(steps, 6), Moments(steps, 20), Moments(steps, 61)];
        (double Nodes, double Iterations)[] work = [.. lines.Select(moments => SolveAll(moments, 1e-6))];
        int[] repeats = [.. work.Select(each => (int)Math.Round(work[^1].Nodes / each.Nodes))];
        double[] seconds = Timing.Best(8, [.. lines.Select((moments, index) => Repeated(repeats[index], moments, 1e-6))]);
        for (int index = 0; index < lines.Length; index++)
        {
            double perNode = seconds[index] / repeats[index] / steps.Count / work[index].Nodes;
            Show($"{work[index].Nodes:0} nodes, {work[index].Iterations:0.0} iterations: a solve per node", 1e9 * perNode, "ns");
        }
    }

    // Rivals must take about equally long, or a busy machine interrupts only the slower one.
    private static Action Repeated(int count, LineDevice[][] moments, double tolerance) => () =>
    {
        for (int round = 0; round < count; round++)
            SolveAll(moments, tolerance);
    };

    private static void CompareWithGaussSeidel(LineDevice[][] moments, double tolerance)
    {
        // Both start from the solution of the step before. Gauss-Seidel's time leaves out building the circuit.
        var flow = new LoadFlow([.. moments[0]], 2, Resistance) { Tolerance = tolerance };
        List<GaussSeidel> rivals = [];
        List<int> sweeps = [];
        double largest = 0;
        foreach (LineDevice[] moment in moments)
        {
            Load(flow, moment);
            double[] start = [.. flow.Devices.Select(device => device.Voltage)];
            flow.Solve();
            var rival = new GaussSeidel(flow, start, tolerance);
            if (rival.Solve() is not { } count)
                continue;
            rivals.Add(rival);
            sweeps.Add(count);
            largest = Math.Max(largest, rival.Voltages.Index().Skip(1)
                .Max(node => Math.Abs(node.Item - flow.Ladder.Nodes[node.Index].Voltage)));
        }

        int repeats = (int)(sweeps.Average() / 6);
        double[] seconds = Timing.Best(10, Repeated(repeats, moments, tolerance), () => rivals.ForEach(rival => rival.Solve()));
        (double ours, double theirs) = (seconds[0] / repeats / moments.Length, seconds[1] / rivals.Count);
        Show($"Within {tolerance:0.######} A: a solve", 1e6 * ours, "us");
        Show($"  Gauss-Seidel, {sweeps.Average():0} sweeps on average, median {sweeps.Order().ElementAt(sweeps.Count / 2)}",
            1e6 * theirs, "us");
        Show($"  steps of {moments.Length} left out, unsolved after {GaussSeidel.MostSweeps} sweeps", moments.Length - rivals.Count);
        Show("  largest difference in voltage", largest, "V");
        Show("  times faster", theirs / ours);
    }

    private static (double Nodes, double Iterations) SolveAll(LineDevice[][] moments, double tolerance)
    {
        var flow = new LoadFlow([.. moments[0]], 2, Resistance) { Tolerance = tolerance };
        (double nodes, double iterations) = (0, 0);
        foreach (LineDevice[] moment in moments)
        {
            Load(flow, moment);
            flow.Solve();
            (nodes, iterations) = (nodes + flow.Ladder.Count, iterations + flow.Iterations);
        }

        return (nodes / moments.Length, iterations / moments.Length);
    }

    private static void Load(LoadFlow flow, LineDevice[] moment)
    {
        for (int index = 0; index < moment.Length; index++)
            flow.Devices[index] = moment[index] with { Voltage = flow.Devices[index].Voltage };
    }

    private static LineDevice[][] Moments(List<(double Position, double Power, int Track)[]> steps, double copies) =>
    [
        .. steps.Select((_, step) => Enumerable.Range(0, (int)Math.Ceiling(copies)).SelectMany(copy =>
            steps[(step + (11 * copy)) % steps.Count]
                .Select(train => train.Power >= 0
                    ? LineDevice.Load(train.Position, train.Track, 2000, 3500 / 200.0, train.Power, 3500)
                    : LineDevice.Source(train.Position, train.Track, 3900, 3500 / 117.0, -train.Power, 3500))
                .Concat(s_substations.Select(position => LineDevice.Source(position, LineDevice.AllTracks, 3600, 1 / 0.065)))
                .Select(device => device with { Position = device.Position + (copy * LineLength) })
                .Select(device => device.Position > copies * LineLength ? device with { Track = LineDevice.Absent } : device)).ToArray()),
    ];

    private static List<(double Position, double Power, int Track)[]> PeakPeriod()
    {
        using ScenarioRun run = Scenario.Load(Repository.PathOf("scenarios/railway/scenario.yaml"), BuiltInComponents.CreateCatalogue())
            .With("timetable", Repository.PathOf("scenarios/railway/timetables/peak.yaml")).With("stop", "08:52").Build();
        Simulation simulation = run.Simulation;
        double Read(string name) => simulation.Probe("trains." + name).Value;

        TrainPorts[] trains = [.. Enumerable.Range(1, (int)Read("train_count")).Select(number => TrainPorts.Of("train", number))];
        List<(double, double, int)[]> steps = [];
        for (simulation.Initialize(); simulation.Step();)
        {
            steps.Add([.. trains.Select(train =>
                (Read(train.Position), Read(train.Power), Read(train.Track) is > 0 and var track ? (int)track : LineDevice.Absent))]);
        }

        return steps;
    }
}
