using System.Globalization;
using System.Net;
using System.Net.Sockets;
using CoSim.TestComponents;

namespace CoSim.Cluster.Tests;

[Parallelizable(ParallelScope.Children)]
public class ClusterTests
{
    private static string[] Optimize(TempFolder folder, string result, params string[] options) =>
        ["optimize", folder.PathOf("study.yaml"), "--out", folder.PathOf(result), "--no-report", .. options];

    private static int Journalled(TempFolder folder, string result) =>
        new FileInfo(folder.PathOf($"{result}/journal.jsonl")) is { Exists: true } journal ? (int)(journal.Length / 40) : 0;

    private static string Designs(TempFolder folder, string result) => File.ReadAllText(folder.PathOf($"{result}/designs.csv"));

    private static string FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port.ToString(CultureInfo.InvariantCulture);
    }

    [Test]
    public void With_Redis_a_killed_worker_changes_nothing_in_the_result()
    {
        using var folder = new TempFolder();
        BusyStudy.Write(folder.Root, designs: 150);
        string port = FreePort(), cluster = $"redis://127.0.0.1:{port}";
        using var redis =
            new ChildProcess(Needs.Program("redis-server"), ["--bind", "127.0.0.1", "--port", port, "--save", ""], folder.Root);
        redis.WaitUntil(() => redis.Text.Contains("Ready to accept", StringComparison.Ordinal));
        using WorkerProcess stays = new("--cluster", cluster), dies = new("--cluster", cluster);
        Assert.That(stays.Address, Is.Not.EqualTo(dies.Address));

        using ChildProcess study = Tool.Start(Optimize(folder, "cluster", "--cluster", cluster, "--set", "wait=100 ms"));
        study.WaitUntil(() => dies.Process.Text.Contains("Working on", StringComparison.Ordinal) && Journalled(folder, "cluster") > 12);
        dies.Dispose();
        ProcessResult result = study.Wait();
        Tool.Run(Optimize(folder, "local"));

        Assert.That(result.ExitCode, Is.Zero, result.Error);
        Assert.That(result.Error, Does.Contain("was lost").And.Contain("4 files sent"));
        Assert.That(Designs(folder, "cluster"), Is.EqualTo(Designs(folder, "local")));
    }

    [Test]
    public void A_design_that_keeps_killing_its_worker_is_marked_failed_and_files_travel_once()
    {
        using var folder = new TempFolder();
        BusyStudy.Write(folder.Root, designs: 12);
        using var worker = new WorkerProcess();

        ProcessResult result = Tool.Run(Optimize(folder, "result", "--cluster", worker.Address, "--set", "crash_at=3", "--json"));

        Assert.That(result.ExitCode, Is.Zero, result.Error);
        Assert.That((double)result.Json()["best"]!["variables"]!["x"]!, Is.EqualTo(2));
        Assert.That(Designs(folder, "result").Split('\n'), Has.Exactly(1).Contains("its worker died"));
        Assert.That(result.Error.Split('\n'), Has.Exactly(1).Contains("4 files sent").And.Some.Contains("0 files sent"));
    }

    [Test]
    public void Only_a_client_with_the_clusters_certificate_is_served()
    {
        using var folder = new TempFolder();
        BusyStudy.Write(folder.Root, designs: 3000);
        (string ours, string theirs) = (folder.PathOf("ours"), folder.PathOf("theirs"));
        Tool.Run("certificates", ours);
        Tool.Run("certificates", theirs);

        // The stranger trusts our authority too, so that the refusal is the worker's and not its own.
        File.AppendAllText(Path.Combine(theirs, "authority.crt"), "\n" + File.ReadAllText(Path.Combine(ours, "authority.crt")));
        using var worker = new WorkerProcess("--certificates", ours);
        foreach (string[] options in (string[][])[[], ["--certificates", theirs]])
        {
            ProcessResult refused = Tool.Run(Optimize(folder, "refused", ["--cluster", worker.Address, .. options]));
            Assert.That(refused.ExitCode, Is.EqualTo(1));
            Assert.That(refused.Error, Does.Contain("no worker can be used"));
        }

        Assert.That(worker.Process.Text, Does.Not.Contain("Working on"));
        ProcessResult served = Tool.Run(Optimize(folder, "served", "--cluster", worker.Address, "--certificates", ours, "--json"));
        Assert.That((int)served.Json()["evaluations"]!, Is.EqualTo(3000));
    }

    [Test]
    public void A_killed_optimizer_resumes_without_repeating_what_was_saved([Values("KILL", "INT")] string signal)
    {
        Needs.Linux();
        using var folder = new TempFolder();
        BusyStudy.Write(folder.Root, designs: 60);
        string[] command = Optimize(folder, "result", "--set", "wait=50 ms", "--jobs", "1");
        using (ChildProcess first = Tool.Start(command))
        {
            first.WaitUntil(() => Journalled(folder, "result") > 15);
            first.Signal(signal);
            Assert.That(first.Wait().ExitCode, Is.EqualTo(signal == "INT" ? 130 : 137));
        }

        int saved = File.ReadAllText(folder.PathOf("result/journal.jsonl")).Count('\n') - 1;
        ProcessResult resumed = Tool.Run([.. command, "--resume"]);
        Tool.Run(Optimize(folder, "whole"));

        Assert.That(resumed.Error,
            Does.Contain(FormattableString.Invariant($"{saved} evaluations came from the journal, and {60 - saved} were simulated")));
        Assert.That(Designs(folder, "result"), Is.EqualTo(Designs(folder, "whole")));
    }
}
