using System.Text.Json.Nodes;

namespace CoSim.Cli.Tests.Compatibility;

/// <summary>Files that a user stored with an earlier release. They must keep opening whole, so none of them is ever edited.</summary>
[Parallelizable(ParallelScope.Children)]
public class StoredFileTests
{
    private static readonly string s_stored = Repository.PathOf("tests/CoSim.Cli.Tests/Compatibility/format-1");

    private static string Stored(string name) => Path.Combine(s_stored, name);

    // A later release may add to a summary, and may round differently.
    private static void AssertKeeps(JsonNode? now, JsonNode? stored, string path)
    {
        if (stored is JsonObject keys)
            keys.ToList().ForEach(key => AssertKeeps(now?[key.Key], key.Value, $"{path}.{key.Key}"));
        else if (stored is JsonValue value && value.TryGetValue(out double number))
            Assert.That((double?)now, Is.EqualTo(number).Within(1e-6).Percent, path);
        else
            Assert.That(now?.ToJsonString(), Is.EqualTo(stored?.ToJsonString()), path);
    }

    private static void AssertKeeps(ProcessResult now, string summary, params string[] keys)
    {
        JsonNode stored = JsonNode.Parse(File.ReadAllText(Stored(summary)))!;
        foreach (string key in keys)
            AssertKeeps(now.Json()[key], stored[key], key);
    }

    [Test]
    public void A_scenario_with_its_table_and_fitted_cell_gives_the_stored_result()
    {
        using var folder = new TempFolder();

        ProcessResult run = Tool.Run("run", Stored("scenario.yaml"), "--out", folder.Root, "--no-report", "--json");

        AssertKeeps(run, "run/summary.json", "format", "status", "time", "metrics");
        Assert.That(File.ReadLines(folder.PathOf("signals.csv")).First(), Is.EqualTo(File.ReadLines(Stored("run/signals.csv")).First()));
    }

    [Test]
    public void A_bench_file_with_its_own_profile_runs()
    {
        using var folder = new TempFolder();
        string swap = $"pack={Stored("bench.yaml")}";

        ProcessResult run = Tool.Run("run", Stored("scenario.yaml"), "--swap", swap, "--out", folder.Root, "--no-report", "--json");

        Assert.That(run.Metric("energy"), Is.EqualTo(0.828).Within(0.002));
    }

    [Test]
    public void A_study_resumes_from_its_journal()
    {
        using var folder = new TempFolder();
        File.Copy(Stored("search/journal.jsonl"), folder.PathOf("journal.jsonl"));

        ProcessResult search = Tool.Run("optimize", Stored("study.yaml"), "--resume", "--out", folder.Root, "--no-report", "--json");

        Assert.That(search.Error, Does.Contain("30 evaluations came from the journal, and 0 were simulated"));
        AssertKeeps(search, "search/summary.json", "format", "status", "evaluations", "best");
        Assert.That(File.ReadLines(folder.PathOf("designs.csv")), Is.EqualTo(File.ReadLines(Stored("search/designs.csv"))));
    }

    [Test]
    public void Stored_signals_are_read_as_a_table() =>
        Assert.That((int?)Tool.Run("inspect", Stored("run/signals.csv"), "--json").Json()["rows"], Is.EqualTo(61));
}
