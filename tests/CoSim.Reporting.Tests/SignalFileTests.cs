using System.Globalization;
using CoSim.Reporting.Csv;
using CoSim.Reporting.Signals;
using CoSim.Scenarios;
using CsCheck;
using Parquet;

namespace CoSim.Reporting.Tests;

public class SignalFileTests
{
    private const string Waves = """
        time: { step: 0.1 s, stop: 15000 s }
        components:
          wave: { type: formula, value: 3 kW * sin(time / 7 s) }
          stairs: { type: formula, value: floor(time / 100 s) / 3 }
        """;

    [Test]
    public void Every_row_of_a_run_longer_than_the_ring_reads_back_to_the_same_bits()
    {
        using var results = new Results();
        using ScenarioRun run = results.Build(Waves);
        var history = new SignalHistory(run.Simulation, "wave.value", "stairs.value");
        results.Record(run);

        string[] lines = File.ReadAllLines(results.Folder.PathOf("signals.csv"));
        double[][] rows = [.. lines.Skip(1).Select(line => line.Split(',').Select(Parse).ToArray())];
        Assert.That(lines[0], Does.StartWith("time [s],wave.value [W],stairs.value"));
        Assert.That(rows.Select(row => row[0]).SequenceEqual(history.Times));
        Assert.That(rows.Select(row => row[1]).SequenceEqual(history["wave.value"]));
        Assert.That(rows.Select(row => row[2]).SequenceEqual(history["stairs.value"]));
    }

    [Test]
    public async Task Parquet_holds_the_same_values_over_several_row_groups()
    {
        using var results = new Results();
        using ScenarioRun run = results.Build(Waves);
        var history = new SignalHistory(run.Simulation, "wave.value");
        results.Record(run, format: SignalFormat.Parquet);

        await using ParquetReader reader = await ParquetReader.CreateAsync(results.Folder.PathOf("signals.parquet"));
        List<double> values = [];
        for (int index = 0; index < reader.RowGroupCount; index++)
        {
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(index);
            double[] part = new double[group.RowCount];
            await group.ReadAsync(reader.Schema.DataFields.Single(field => field.Name == "wave.value [W]"), part.AsMemory());
            values.AddRange(part);
        }

        Assert.That(reader.RowGroupCount, Is.GreaterThan(1));
        Assert.That(values.SequenceEqual(history["wave.value"]));
    }

    [Test]
    public void A_lone_model_has_bare_names_and_keeps_its_texts_and_large_integers()
    {
        using var results = new Results();
        results.Record(TalkerRun());
        Assert.That(results.ReadCsv("signals.csv"), Is.EqualTo(new string[][]
        {
            ["time [s]", "'=level", "word", "count", "after"],
            ["0", "0", "", "0", "0"],
            ["1", "-1.5", "'=1+1, \"twice\"", "18446744073709551615", "2"],
        }));
    }

    [Test]
    public async Task Parquet_keeps_texts_and_large_integers()
    {
        using var results = new Results();
        results.Record(TalkerRun(), format: SignalFormat.Parquet);
        await using ParquetReader reader = await ParquetReader.CreateAsync(results.Folder.PathOf("signals.parquet"));
        using ParquetRowGroupReader group = reader.OpenRowGroupReader(0);
        (string?[] words, decimal[] counts) = (new string?[2], new decimal[2]);
        await group.ReadAsync(reader.Schema.DataFields[2], words);
        await group.ReadAsync(reader.Schema.DataFields[3], counts.AsMemory());
        Assert.That((words[1], counts[1]), Is.EqualTo(("=1+1, \"twice\"", (decimal)ulong.MaxValue)));
    }

    [Test]
    public void Any_text_reads_back_and_none_begins_a_formula() => Gen.String[Gen.Char["=+-@ \t\",;'aé€"], 0, 8].ForAll(
        text =>
        {
            var file = new MemoryStream();
            using (var csv = new CsvWriter(file))
                csv.Row(["first", text, "last"]);
            string[] row = Results.ReadCsv(new MemoryStream(file.ToArray())).Single();
            Assert.That(row, Is.EqualTo(new[] { "first", text, "last" }).Or.EqualTo(new[] { "first", "'" + text, "last" }));
            Assert.That(row[1], Does.Not.Match(@"^\s*[-=+@]"));
        },
        count: 500);

    [Test]
    public void Rows_reach_the_file_while_the_run_waits()
    {
        using var results = new Results();
        using ScenarioRun run = results.Build(Waves);
        _ = new RunRecorder(run, results.Folder.Root, withReport: false);
        run.Simulation.Initialize();
        run.Simulation.AdvanceTo(SimTime.FromSeconds(0.3));
        Assert.That(() => results.ReadCsv("signals.csv").Count, Is.EqualTo(5).After(60_000, 20));
    }

    [Test]
    public void A_recorded_step_allocates_nothing()
    {
        using var results = new Results();
        using ScenarioRun run = results.Build(Waves);
        _ = new RunRecorder(run, results.Folder.Root, withReport: true);
        run.Simulation.Initialize();
        run.Simulation.AdvanceTo(SimTime.FromSeconds(5000));

        // Room for what the runtime needs once, such as a first wait: far less than a byte a step.
        long before = GC.GetAllocatedBytesForCurrentThread();
        run.Simulation.AdvanceTo(SimTime.FromSeconds(15000));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(10_000));
    }

    [Test]
    public void A_full_disk_fails_the_run_with_the_reason()
    {
        using var results = new Results();
        using ScenarioRun run = results.Build(Waves);
        var tooSmall = new MemoryStream(new byte[100_000]);
        run.Simulation.Add(new SignalStream(run.Recorded, [new CsvSink(tooSmall, ["time", "a", "b"], run.Recorded)]));
        Assert.That(() => run.Run(), Throws.TypeOf<SimulationException>().With.Message.Contains("cannot record the signals"));
        Assert.That(run.Simulation.Status, Is.EqualTo(RunStatus.Failed));
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static ScenarioRun TalkerRun()
    {
        var system = new SystemBuilder();
        Talker talker = system.Add("model", new Talker());
        return new ScenarioRun("Talker", system.Build(Schedules.Seconds(1, 1)), new InputFiles())
        {
            Recorded = talker.Outputs,
            HasBareNames = true,
        };
    }

    private sealed class Talker : Component
    {
        public Talker()
        {
            AddOutput("=level", "m", "");
            AddOutput("word", Unit.Unspecified, "", kind: VariableKind.Text);
            AddOutput("count", Unit.Unspecified, "", kind: VariableKind.Integer);
            AddOutput("after", "m", "");
        }

        protected override void Step(in StepInterval step) =>
            (Outputs[0].Value, Outputs[1].Text, Outputs[2].Text, Outputs[3].Value) = (-1.5, "=1+1, \"twice\"", "18446744073709551615", 2);
    }
}
