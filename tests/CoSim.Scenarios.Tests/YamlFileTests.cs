using System.Text;
using CoSim.Components;
using CoSim.Scenarios.Files;
using CsCheck;

namespace CoSim.Scenarios.Tests;

public class YamlFileTests : ScenarioFolder
{
    private static IEnumerable<TestCaseData> SavedForms()
    {
        string text = Pack.Replace("Pack under", "Pâck under");
        yield return new TestCaseData((byte[])[.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n"))])
            .SetName("Notepad");
        yield return new TestCaseData((byte[])[.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]).SetName("UTF-16");
        yield return new TestCaseData(Encoding.Latin1.GetBytes(text)).SetName("Legacy code page");
        yield return new TestCaseData(Encoding.UTF8.GetBytes($"---\n{text.Replace(' ', '\u00A0')}\n---\n"))
            .SetName("Pasted from a web page");
    }

    [TestCaseSource(nameof(SavedForms))]
    public void A_file_reads_the_same_however_it_was_saved(byte[] bytes)
    {
        Scenario saved = Scenario.Load(Folder.Write("saved.yaml", bytes), BuiltInComponents.CreateCatalogue());

        Assert.That(Run(saved), Is.EqualTo(Run(Load(Pack))));
        Assert.That(saved.Build().Name, Is.EqualTo("Pâck under a load"));
        Assert.That(saved.Build().Warnings, Has.Count.EqualTo(bytes.Contains((byte)'â') && !bytes.Contains((byte)0) ? 1 : 0));
    }

    [TestCase("", "the file is empty")]
    [TestCase("a: 1\nb: 2\na: 3", "3: the key 'a' is given twice")]
    [TestCase("time:\n\tstep: 1", "indent with spaces")]
    [TestCase("a: 1\nb: 2\nc: 3\ntime:\n\tstep: 1", "5: this is not valid YAML")]
    [TestCase("a: \"C:\\data\\x.csv\"", "single quotes")]
    [TestCase("a: { value: max(a, b) }", "put an expression that has commas in quotes")]
    [TestCase("a: [1,5 kW, 2 kW]", "one number or two")]
    [TestCase("record: [*.soc]", "in quotes")]
    [TestCase("a: 1\n---\nb: 2", "a second document")]
    [TestCase("include: scenario.yaml", "include each other")]
    [TestCase("include: scenario.yml", "did you mean 'scenario.yaml'")]
    public void Malformed_files_are_explained(string yaml, string cause) => Assert.That(ProblemsOf(yaml).Single(), Does.Contain(cause));

    [Test]
    public void Aliases_cannot_blow_a_file_up()
    {
        string yaml = "a: &a [x, x]\n" + string.Concat("abcdefghijkl".Select(name =>
            $"{(char)(name + 1)}: &{(char)(name + 1)} [{string.Join(", ", Enumerable.Repeat($"*{name}", 10))}]\n"));

        Assert.That(ProblemsOf(yaml).Single(), Does.Contain("aliases expanded"));
    }

    [Test]
    public void Deep_nesting_is_refused() =>
        Assert.That(ProblemsOf("a: " + new string('[', 500) + new string(']', 500)).Single(), Does.Contain("nests deeper"));

    [Test]
    public void A_damaged_scenario_builds_or_is_refused()
    {
        int refused = 0;
        Gen.Select(Gen.Int[0, Pack.Length - 9], Gen.Int[0, 8],
            Gen.OneOfConst("", " ", "\n", ":", "=", "[", "]", "{}", "[]", "-", "*", "&", "0", "-1", "1e308", ".", "'", "#"))
            .ForAll(edit =>
            {
                try
                {
                    Load(Pack.Remove(edit.Item1, edit.Item2).Insert(edit.Item1, edit.Item3)).Build().Dispose();
                }
                catch (InputException refusal)
                {
                    Assert.That(refusal.Problems, Is.Not.Empty);
                    refused++;
                }
            }, count: 3000);
        Assert.That(refused, Is.GreaterThan(1000));
    }

    [Test]
    public void A_bundle_runs_elsewhere_and_reaches_no_other_file()
    {
        string cell = Folder.Write("far/cell.yaml", "capacity: 10 Ah\nocv: 2 V\nr0: 0");
        Folder.Write("near/base.yaml", Pack);
        Scenario scenario = Load("include: near/base.yaml").With("pack.cell", cell);
        Dictionary<string, double> expected = Run(scenario);
        (byte[] manifest, IReadOnlyList<(string Name, string Path)> shipped) =
            FileBundle.Pack(scenario.Files, scenario.Path, scenario.Assignments);
        using var elsewhere = new TempFolder();
        elsewhere.Write(FileBundle.ManifestName, manifest);
        foreach ((string name, string path) in shipped)
            elsewhere.Write(name, File.ReadAllBytes(path));
        File.Delete(cell);

        (ScalarNode entry, InputFiles files, IReadOnlyList<Assignment> assignments) = FileBundle.Open(elsewhere.Root);
        Scenario opened = Scenario.Load(entry, BuiltInComponents.CreateCatalogue(), files).With(assignments);

        Assert.That(Run(opened), Is.EqualTo(expected));
        Assert.That(() => opened.With("pack.cell", Folder.PathOf("near/base.yaml")).Build(),
            Throws.TypeOf<InputException>().With.Message.Contains("not shipped"));
        Assert.That(() => FileBundle.PathInside(elsewhere.Root, "files/../../x"), Throws.TypeOf<InputException>());
    }
}
