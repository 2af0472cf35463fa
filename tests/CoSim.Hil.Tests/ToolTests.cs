using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using CoSim.Hil.Links;
using CoSim.Hil.RealTime;
using CoSim.Scenarios;

namespace CoSim.Hil.Tests;

[Parallelizable(ParallelScope.All)]
public class ToolTests
{
    private static ChildProcess StartAndAwaitCurrent(Rig rig)
    {
        ChildProcess tool = Tool.Start(rig.Command("--arm"));
        tool.WaitUntil(() => rig.Measurements.Count(row => row[2] == 5) >= 2);
        return tool;
    }

    [Test]
    public void The_bus_on_either_bench_matches_the_pure_simulation()
    {
        Needs.Linux();
        using var folder = new TempFolder();
        ProcessResult Run(string name, params string[] swap) =>
            Tool.Run(["run", "scenarios/bench/scenario.yaml", "--json", "--no-report", "--out", folder.PathOf(name), .. swap]);
        ProcessResult pure = Run("pure");
        foreach (string swap in (string[])["pack=scenarios/bench/cycler.yaml", "charger=scenarios/bench/charger.yaml"])
        {
            ProcessResult bench = Run(swap[..4], "--swap", swap);
            Assert.That((bench.ExitCode, bench.Error), Is.EqualTo((0, "")));
            foreach ((string metric, _) in pure.Json()["metrics"]!.AsObject())
                Assert.That(bench.Metric(metric), Is.EqualTo(pure.Metric(metric)).Within(1).Percent, $"{metric} with {swap}");
        }
    }

    [Test]
    public void After_a_kill_the_watchdog_switches_off_and_the_data_is_kept([ValueSource(typeof(Rig), nameof(Rig.Profiles))] string profile)
    {
        Needs.Linux();
        using var rig = new Rig { Device = profile };
        using var served = new Served(rig, profile == "everest-dc" ? "mqtt" : "serial");
        using ChildProcess tool = StartAndAwaitCurrent(rig);

        // A broker would publish the last will of a killed process, so there it is only frozen.
        tool.Signal(profile == "everest-dc" ? "STOP" : "KILL");
        double killed = served.Device.Now;

        (double time, _, string cause) = served.AwaitOff();
        Assert.That(cause, Is.EqualTo("watchdog"));
        Assert.That(time - killed, Is.AtMost(Served.Watchdog + 1));
        Assert.That(rig.Sent, Has.Length.GreaterThan(5));
    }

    [TestCase("cosim-json")]
    [TestCase("everest-dc")]
    public void After_a_kill_mosquitto_switches_off_before_the_watchdog(string profile)
    {
        Needs.Linux();
        using var rig = new Rig { Device = profile };
        using var broker = new Mosquitto(rig.Folder);
        using var served = new Served(rig, "mqtt", broker.Address);
        using ChildProcess tool = StartAndAwaitCurrent(rig);
        tool.Signal("KILL");

        Assert.That(served.AwaitOff().Cause, Is.EqualTo("command"));
    }

    [TestCase("INT")]
    [TestCase("TERM")]
    public void A_signal_switches_off_first(string signal)
    {
        Needs.Linux();
        using var rig = new Rig { Device = "ea-psb" };
        using var served = new Served(rig, "serial");
        using ChildProcess tool = StartAndAwaitCurrent(rig);
        tool.Signal("TSTP");
        tool.Signal(signal);
        ProcessResult result = tool.Wait();

        Assert.That(result.ExitCode, Is.EqualTo(130));
        Assert.That(result.Error, Does.Contain("pack: the output is confirmed off"));
        Assert.That(served.AwaitOff().Cause, Is.EqualTo("command"));
    }

    [Test]
    public void A_model_that_hangs_for_good_ends_in_a_trip()
    {
        using var rig = new Rig { MoreComponents = "model: { type: hanging }" };
        using var served = new Served(rig, "tcp");
        rig.Timing = rig.Timing.Replace("stall: 60 s", "stall: 3 s");
        string[] command = rig.Command("--arm");
        File.AppendAllText(rig.Folder.PathOf("scenario.yaml"), $"\nassemblies: '{typeof(HangingLibrary).Assembly.Location}'\n");
        ProcessResult result = Tool.Run(command);

        Assert.That(result.ExitCode, Is.EqualTo(3), result.Error);
        Assert.That(result.Error, Does.Match("SAFETY TRIP: .*the simulation has stalled.*confirmed off").And.Contain("still hangs"));
        Assert.That(served.AwaitOff().Cause, Is.EqualTo("command"));
    }

    [Test]
    public void One_bench_file_serves_the_stand_in_and_the_run()
    {
        Needs.Linux();
        using var rig = new Rig { Device = "itech-it6000c", Link = "{ serial: ./cycler.tty }", Timing = "timeout: 5 s, stall: 60 s" };
        rig.StandIn = "faults: { at: 2 s, kind: under_voltage }";
        using ChildProcess standIn = Tool.Start("standin", rig.WriteBench());
        standIn.WaitUntil(() => standIn.Text.Contains("Stand-in ready", StringComparison.Ordinal));

        ProcessResult unarmed = Tool.Run(rig.Command());
        Assert.That(unarmed.ExitCode, Is.Zero);
        Assert.That(unarmed.Error, Does.Contain("IT6054C").And.Contain("2.8 to 4.2 V").And.Contain("round trip").And.Contain("add --arm"));
        Assert.That(standIn.Text, Does.Not.Contain("output on"));

        ProcessResult armed = Tool.Run(rig.Command("--arm", "--force", "--json"));
        Assert.That(armed.ExitCode, Is.EqualTo(3));
        Assert.That(armed.Error, Does.Match("SAFETY TRIP: pack at .* is below min_voltage.*confirmed off"));
        Assert.That((string?)armed.Json()["status"], Is.EqualTo("tripped"));
        Assert.That(armed.Metric("lateness_p99"), Is.AtLeast(0));

        standIn.Signal("INT");
        Assert.That(standIn.Wait().Output, Does.Match(@"output on \(command\)\s.*output off \(command\)"));
        Assert.That(Directory.GetFileSystemEntries(rig.Folder.Root, "*.tty"), Is.Empty);
    }

    [Test]
    public void A_real_device_is_refused_wherever_it_would_not_run_once_at_real_time()
    {
        using var rig = new Rig();
        using var served = new Served(rig, "tcp");
        using ScenarioRun unpaced = rig.Build();
        Assert.That(
            () => Pacer.Attach(unpaced.Simulation, new WallClock(), 10, OverrunPolicy.Continue, new Findings()),
            Throws.TypeOf<InputException>().With.Message.Contain("runs only at real time"));
        Assert.That(() => unpaced.Run(), Throws.TypeOf<SimulationException>().With.Message.Contain("only at real time"));

        string study = rig.Folder.Write(
            "study.yaml",
            "scenario: scenario.yaml\nset: { pack.swap.file: bench.yaml }\nvariables: { pack.parallel: [2, 4] }\nmaximize: final_soc");
        ProcessResult refused = Tool.Run("optimize", study, "--out", rig.Folder.PathOf("refused"));
        Assert.That(refused.ExitCode, Is.EqualTo(2));
        Assert.That(refused.Error, Does.Contain("real"));
        Assert.That(served.Switches.All, Is.Empty);

        rig.Link = "standin";
        rig.WriteBench();
        ProcessResult allowed = Tool.Run("optimize", study, "--json", "--no-report", "--out", rig.Folder.PathOf("allowed"));
        Assert.That((double?)allowed.Json()["best"]!["variables"]!["pack.parallel"], Is.EqualTo(4));
    }

    [Test]
    public void Tls_is_checked_and_the_login_stays_out_of_the_results()
    {
        const string Password = "correct-horse-battery";
        using var rig = new Rig();
        string authority = WriteCertificate(rig.Folder, "broker"), stranger = WriteCertificate(rig.Folder, "stranger");
        string passwords = rig.Folder.Write("passwords", "");
        ChildProcess.Run(Needs.Program("mosquitto_passwd"), "-b", passwords, "lab", Password);
        int securePort = Mosquitto.FreePort();
        using var broker = new Mosquitto(rig.Folder, Invariant($"""
            allow_anonymous true
            listener {securePort} 127.0.0.1
            password_file {passwords}
            certfile {authority}
            keyfile {Path.ChangeExtension(authority, "key")}
            """));
        using var served = new Served(rig, "mqtt", broker.Address);
        rig.Timing = "timeout: 30 s";
        rig.Link = Invariant($"{{ mqtt: '127.0.0.1:{securePort}', topic: lab/device, ca_file: '{stranger}' }}");
        Assert.That(rig.Run(isArmed: false).Failure!.Message, Does.Contain("certificate"));

        rig.Link = rig.Link.Replace(stranger, authority);
        ProcessResult Run(string password)
        {
            var login = new Dictionary<string, string?> { [MqttSettings.UserVariable] = "lab", [MqttSettings.PasswordVariable] = password };
            using var tool = new ChildProcess(Tool.Path, rig.Command("--force"), environment: login);
            return tool.Wait();
        }

        Assert.That(Run("wrong").Error, Does.Contain("it refuses the login"));
        ProcessResult good = Run(Password);
        Assert.That(good.ExitCode, Is.Zero, good.Error);
        Assert.That(Directory.GetFiles(rig.Results).Select(File.ReadAllText).Append(good.Output + good.Error), Has.None.Contain(Password));
    }

    private static string WriteCertificate(TempFolder folder, string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
        return folder.Write($"{name}.pem", certificate.ExportCertificatePem());
    }
}
