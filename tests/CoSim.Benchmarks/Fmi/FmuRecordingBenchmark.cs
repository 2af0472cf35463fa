namespace CoSim.Benchmarks.Fmi;

/// <summary>One FMU from the command line to a CSV file of a million rows, with the start of each program included.</summary>
internal sealed class FmuRecordingBenchmark : Benchmark
{
    private const int Steps = 1_000_000;
    private const string Step = "0.01";
    private const string Stop = "10000";

    public override string Name => "fmu-recording";

    public override void Run()
    {
        using var folder = new TempFolder();
        string fmu = Peers.Fmu("VanDerPol", folder), csv = folder.PathOf("signals.csv");
        double cosim = Measure(
            $"{Path.GetFileNameWithoutExtension(fmu)}, a million steps to CSV: CoSim", 3,
            Tool.Path, "run", fmu, "--step", Step, "--stop", Stop, "--out", folder.Root, "--force", "--no-report");
        string[] options = ["--stop-time", Stop, "--output-interval", Step, "--output-file", csv, fmu];
        if (Peers.Fmusim is { } fmusim)
            Show("fmusim over CoSim", Measure("fmusim", 3, fmusim, ["--interface-type", "cs", .. options]) / cosim, "x");
        if (Peers.Python is { } python)
            Show("FMPy over CoSim", Measure("FMPy", 1, python, ["-m", "fmpy", "simulate", .. options]) / cosim, "x");

        double Measure(string label, int rounds, string program, params string[] arguments)
        {
            File.Delete(csv);
            double seconds = Enumerable.Range(0, rounds).Min(_ => Timing.Once(() => Peers.Run(program, arguments)));

            // fmusim counts a time within 0.001 % of the stop time as the end.
            if (File.ReadLines(csv).Count() is var lines and (< Steps - 10 or > Steps + 2))
                throw new InvalidOperationException($"{label} wrote {lines} lines.");
            Show(label, seconds, "s");
            return seconds;
        }
    }
}
