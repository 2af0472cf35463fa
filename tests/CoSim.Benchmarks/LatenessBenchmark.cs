using System.Net;
using System.Net.Sockets;

namespace CoSim.Benchmarks;

/// <summary>
/// How punctual the tool is over a minute with a device in the loop, against <c>cosim standin</c> in a process of its own. It means
/// most on an idle machine.
/// </summary>
internal abstract class LatenessBenchmark : Benchmark
{
    protected static void Measure(string label, string device, string link, string step)
    {
        using var folder = new TempFolder();
        string bench = folder.Write("bench.yaml", $$"""
            device: {{device}}
            link: {{link}}
            under_test: { capacity: 20 Ah, initial_soc: 70 % }
            limits: { min_voltage: 1.5 V, max_voltage: 2.7 V, max_charge_current: 120 A, max_discharge_current: 160 A }
            standin: { cell: '{{Repository.PathOf("scenarios/electric-bus/cell.yaml")}}' }
            timing: { timeout: 5 s, stall: 5 s }
            """);
        using ChildProcess standIn = Tool.Start("standin", bench);
        standIn.WaitUntil(() => standIn.Text.Contains("ready", StringComparison.Ordinal));
        ProcessResult run = Tool.Run(
            "run", "scenarios/bench/scenario.yaml", "--swap", $"pack={bench}", "--arm", "--step", step, "--stop", "1 min",
            "--json", "--no-report", "--out", folder.PathOf("out"));
        if (run.ExitCode != 0)
            throw new InvalidOperationException(run.Error);

        Show($"{label}: lateness, median", run.Metric("lateness_p50"), "ms");
        Show($"{label}: lateness, 99th percentile", run.Metric("lateness_p99"), "ms");
        Show($"{label}: lateness, worst", run.Metric("lateness_max"), "ms");
        Show($"{label}: setpoint lateness, 99th percentile", run.Metric("pack.setpoint_lateness_p99"), "ms");
        Show($"{label}: round trip of a reading", run.Metric("pack.round_trip"), "ms");
        Show($"{label}: overruns", run.Metric("overruns"));
    }
}

internal sealed class MqttLatenessBenchmark : LatenessBenchmark
{
    public override string Name => "lateness-mqtt";

    public override void Run()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        int port = ((IPEndPoint)probe.LocalEndpoint).Port;
        probe.Stop();
        Measure("MQTT, 10 ms steps", "cosim-json", $"{{ mqtt: '127.0.0.1:{port}', topic: bench }}", "10 ms");
    }
}

internal sealed class SerialLatenessBenchmark : LatenessBenchmark
{
    public override string Name => "lateness-serial";

    public override void Run()
    {
        Needs.Linux();
        Measure("serial, 100 ms steps", "itech-it6000c", "{ serial: ./cycler.tty }", "100 ms");
    }
}
