namespace CoSim.Cli.Tests.Manual;

[Parallelizable(ParallelScope.Children)]
public class GeneratedFileTests
{
    [TestCase("docs/components.md", "components --markdown")]
    [TestCase("schemas/scenario.schema.json", "schema scenario")]
    [TestCase("schemas/study.schema.json", "schema study")]
    [TestCase("schemas/bench.schema.json", "schema bench")]
    [TestCase("schemas/cell.schema.json", "schema cell")]
    [TestCase("schemas/profile.schema.json", "schema profile")]
    public void A_generated_file_matches_the_declarations(string file, string command) => Assert.That(
        File.ReadAllText(Repository.PathOf(file)).ReplaceLineEndings("\n"),
        Is.EqualTo(Tool.Run(command.Split(' ')).Output),
        $"Write it again: cosim {command} > {file}");

    [Test]
    public void The_manual_shows_the_library_example_as_it_is_tested()
    {
        string source = File.ReadAllText(Repository.PathOf("tests/CoSim.Tests/LibraryExampleTests.cs"));
        string example = source.Split("// begin example")[1].Split("// end example")[0].ReplaceLineEndings("\n").Replace("\n    ", "\n")
            .Trim();

        Assert.That(File.ReadAllText(Repository.PathOf("docs/library.md")).ReplaceLineEndings("\n"), Does.Contain(example));
    }
}
