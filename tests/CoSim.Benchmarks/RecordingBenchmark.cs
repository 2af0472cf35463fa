using System.Diagnostics;
using System.Globalization;
using CoSim.Components;
using CoSim.Reporting;
using CoSim.Reporting.Signals;
using CoSim.Scenarios;

namespace CoSim.Benchmarks;

/// <summary>What it costs to record a battery under a load that never rests, in time and in memory.</summary>
internal sealed class RecordingBenchmark : Benchmark
{
    private const string Pack = """
        time: { step: 1 s, stop: 1e6 s }
        components:
          load: { type: formula, value: 50 kW * sin(time / 100 s) }
          pack:
            type: battery
            series: 200
            parallel: 20
            initial_soc: 80 %
            cell: { capacity: 20 Ah, ocv: { soc: [0, 1], voltage: [3 V, 4 V] }, r0: 0.01 mOhm }
        connections: [load.value -> pack.power_demand]
        """;

    public override string Name => "recording";

    public override void Run()
    {
        using var folder = new TempFolder();
        Scenario scenario = Scenario.Load(folder.Write("pack.yaml", Pack), BuiltInComponents.CreateCatalogue());
        double[] seconds = Timing.Best(
            2,
            () => scenario.Build().Run(),
            () => Record(scenario, folder, SignalFormat.Csv),
            () => Record(scenario, folder, SignalFormat.Parquet),
            () => RecordPlainly(scenario, folder));
        Show("a million steps, not recorded", seconds[0], "s");
        Show("with 8 signals to CSV", seconds[1], "s");
        Show("with 8 signals to Parquet", seconds[2], "s");
        Show("with 8 signals to CSV by a StreamWriter", seconds[3], "s");
        Show("CSV, faster than a StreamWriter by", seconds[3] / seconds[1], "x");

        string slim = folder.Write("slim.yaml", Pack + "\nrecord: [pack.soc, pack.power]");
        (double million, double tenMillion) = (PeakMegabytes(slim, folder, "1e6"), PeakMegabytes(slim, folder, "1e7"));
        Show("peak memory of cosim run with its report, a million steps", million, "MB");
        Show("the same for ten million steps", tenMillion, "MB");
    }

    private static void Record(Scenario scenario, TempFolder folder, SignalFormat format)
    {
        using ScenarioRun run = scenario.Build();
        var recorder = new RunRecorder(run, ResultFolder.Create(folder.PathOf("out"), "", replace: true), withReport: false, format);
        run.Run();
        recorder.Finish(null, new Findings());
    }

    private static void RecordPlainly(Scenario scenario, TempFolder folder)
    {
        using ScenarioRun run = scenario.Build();
        using var writer = new StreamWriter(folder.PathOf("plain.csv"), append: false, System.Text.Encoding.ASCII, 1 << 16);
        Variable[] signals = [.. run.Recorded];
        Span<char> text = stackalloc char[32];
        for (run.Simulation.Initialize(); run.Simulation.Step(); writer.Write('\n'))
        {
            for (int column = -1; column < signals.Length; column++)
            {
                double value = column < 0 ? run.Simulation.Time.Seconds : signals[column].Value;
                value.TryFormat(text, out int length, default, CultureInfo.InvariantCulture);
                writer.Write(text[..length]);
                writer.Write(',');
            }
        }
    }

    // The system keeps the high-water mark, but only while the process lives.
    private static double PeakMegabytes(string scenario, TempFolder folder, string stop)
    {
        using ChildProcess tool = Tool.Start("run", scenario, "--stop", stop, "--out", folder.PathOf("out"), "--force");
        using Process process = Process.GetProcessById(tool.Id);
        long peak = 0;
        for (; !tool.HasExited; Thread.Sleep(2))
        {
            process.Refresh();
            try
            {
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException) when (tool.Wait() is not null)
            {
            }
        }

        return tool.Wait() is { ExitCode: not 0 } failed ? throw new InvalidOperationException(failed.Error) : peak / 1e6;
    }
}
