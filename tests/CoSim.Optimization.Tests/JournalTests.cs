using CoSim.Optimization.Evaluation;

namespace CoSim.Optimization.Tests;

public class JournalTests : StudyFolder
{
    private const string Swarm = Sizing + """
        baseline: { strings: 5 }
        algorithm: { name: pso, particles: 10, iterations: 8 }
        uncertainty: { samples: 5, designs: 2, parameters: { load: { from: 15 kW, to: 25 kW } } }
        """;

    private string JournalPath => Folder.PathOf(Journal.FileName);

    private (List<string> Rows, long Simulated) Run(Study study, bool resume)
    {
        var plan = new StudyPlan(study);
        using Journal journal = resume
            ? Journal.Resume(JournalPath, new JournalHeader(study))
            : Journal.Create(JournalPath, new JournalHeader(study));
        return Trace(plan, journal: journal);
    }

    [Test]
    public void Cut_anywhere_it_resumes_to_the_same_result_and_repeats_nothing([Values(0, 0.01, 0.2, 0.5, 0.93, 1)] double keptShare)
    {
        (List<string> rows, long simulated) = Run(Load(Swarm), resume: false);
        byte[] whole = File.ReadAllBytes(JournalPath), kept = whole[..(int)(whole.Length * keptShare)];
        File.WriteAllBytes(JournalPath, kept);

        (List<string> resumedRows, long resimulated) = Run(Load(Swarm), resume: true);

        Assert.That(resumedRows, Is.EqualTo(rows));
        Assert.That(resimulated, Is.EqualTo(simulated - Math.Max(0, kept.Count(letter => letter == '\n') - 1)));
        Assert.That(Run(Load(Swarm), resume: true).Simulated, Is.Zero);
    }

    [Test]
    public void Changed_files_or_options_are_refused_and_the_journal_is_kept()
    {
        Run(Load(Swarm), resume: false);
        byte[] before = File.ReadAllBytes(JournalPath);

        Assert.That(() =>
            Run(Load(Swarm).With("load", "1 kW"), resume: true), Throws.TypeOf<InputException>().With.Message.Contains("load=1 kW"));
        File.AppendAllText(Folder.PathOf("scenario.yaml"), "  extra: 1");
        Assert.That(() => Run(Load(Swarm), resume: true), Throws.TypeOf<InputException>().With.Message.Contains("scenario.yaml changed"));
        Assert.That(File.ReadAllBytes(JournalPath), Is.EqualTo(before));
    }

    [Test]
    public void A_damaged_record_in_the_middle_is_named()
    {
        Run(Load(Swarm), resume: false);
        string[] lines = File.ReadAllLines(JournalPath);
        lines[9] = lines[9][..12];
        File.WriteAllLines(JournalPath, lines);

        Assert.That(() => Run(Load(Swarm), resume: true),
            Throws.TypeOf<InputException>().With.Message.Contains("journal.jsonl:10: this record is damaged"));
    }
}
