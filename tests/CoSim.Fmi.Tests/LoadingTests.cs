using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using CoSim.Fmi.Description;
using CoSim.Fmi.Import;
using CoSim.Fmi.Packaging;
using CoSim.Scenarios;
using CsCheck;

namespace CoSim.Fmi.Tests;

public class LoadingTests : FmuFixture
{
    private static readonly MirrorFmu s_fmu = new(2);

    private static IEnumerable<TestCaseData> Defects()
    {
        static TestCaseData Case(string name, MirrorFmu fmu, string expected) => new TestCaseData(fmu, expected).SetArgDisplayNames(name);
        static MirrorFmu Edited(string old, string edited) => s_fmu with { Edit = text => text.Replace(old, edited) };
        static MirrorFmu Renamed(Func<string, string> rename) => s_fmu with { Repack = entries => Rename(entries, rename) };

        yield return Case("FMI 1", Edited("fmiVersion='2.0'", "fmiVersion='1.0'"), "is for FMI 1.0, which is not supported");
        yield return Case("Model Exchange", Edited("<CoSimulation", "<ModelExchange"), "offers only Model Exchange");
        yield return Case("a draft of FMI 3", Edited("<CoSimulation", "<BasicCoSimulation"), "no <CoSimulation> element");
        yield return Case("broken XML", Edited("</UnitDefinitions>", "</Units>"), "modelDescription.xml:8: the XML is not well formed");
        yield return Case(
            "an entity", Edited("<fmiModel", "<!DOCTYPE x [<!ENTITY e SYSTEM 'value.txt'>]><fmiModel"), "entities are not read");
        yield return Case("deep XML", Edited("<ModelStructure>", string.Concat(Enumerable.Repeat("<a>", 9999))), "levels of nesting");
        yield return Case("no reference", Edited("valueReference='3'", ""), "lacks the attribute 'valueReference'");
        yield return Case(
            "no binary", Renamed(name => name.Replace(s_fmu.BinaryFolder, "binaries/win32")), "; it has win32. Export it again");
        yield return Case("a misnamed binary", Renamed(name => name.Replace("mirror.so", "model.so")), "lacks mirror.so");
        yield return Case("a zipped folder", Renamed(name => "mirror/" + name), "zip the folder's contents");
        foreach (string outside in (string[])["../x", "resources/../../x", "..\\x", "/x", "C:\\x"])
            yield return Case(outside, s_fmu with { Repack = entries => entries[outside] = [1] }, "would lie outside its folder");
    }

    [TestCaseSource(nameof(Defects))]
    public void Each_defect_has_its_own_message(MirrorFmu fmu, string expected) =>
        Assert.That(Refusal(() => Lone(fmu)), Does.Contain("mirror.fmu").And.Contain(expected));

    [Test]
    public void A_damaged_archive_is_refused()
    {
        byte[] whole = s_fmu.Pack(), flipped = [.. whole], inflated = [.. whole];
        flipped[whole.AsSpan().IndexOf("ELF"u8) + 2000] ^= 1;
        for (int at = 0; inflated.AsSpan(at).IndexOf("PK\u0001\u0002"u8) is >= 0 and int next; at += next + 4)
            BinaryPrimitives.WriteUInt32LittleEndian(inflated.AsSpan(at + next + 24), 0xF000_0000);
        void Run(byte[] bytes) => LoneFmu.Build(Folder.Write($"{Guid.NewGuid()}.fmu", bytes), [], Options).Run();

        Assert.That(Refusal(() => Run(whole[..5000])), Does.Contain("not a zip archive, or it is damaged or cut short"));
        Assert.That(Refusal(() => Run(flipped)), Does.Contain("mirror.so' fails its checksum"));
        Assert.That(Refusal(() => Run(inflated)), Does.Contain("limited to 4 GiB unpacked"));
    }

    [Test]
    public void Backslashes_and_dots_in_entries_are_folders()
    {
        using ScenarioRun run = Lone(s_fmu with { Repack = entries => Rename(entries, name => ".\\" + name.Replace('/', '\\')) });

        Assert.That(Finals(run, "mirror.resource"), Is.EqualTo(new[] { 42 }));
    }

    [TestCase("utf-16", "UTF-16")]
    [TestCase("utf-8", "UTF-8")]
    [TestCase("latin1", "windows-1252")]
    [TestCase("latin1", "UTF-8")]
    public void A_description_is_read_in_any_encoding_even_when_it_is_misdeclared(string actual, string declared)
    {
        var encoding = Encoding.GetEncoding(actual);
        string text = s_fmu.Description.Replace("UTF-8", declared).Replace("'Mirror'", "'Spiegel für Maße'");

        var model = new ModelDescription(XmlFile.Parse([.. encoding.Preamble, .. encoding.GetBytes(text)], "x"));

        Assert.That(model.ModelName, Is.EqualTo("Spiegel für Maße"));
    }

    [Test]
    public void A_missing_dependency_is_named([Values] bool isolate)
    {
        MirrorFmu fmu = s_fmu with { CompilerOptions = ["-DNEEDS_NEIGHBOUR", Neighbour("libabsent.so")] };

        Assert.That(
            Refusal(() => Lone(fmu, $"isolate={isolate}").Run()),
            Does.Contain("mirror.fmu: the FMU's binary needs a library that is missing (libabsent.so: cannot open"));
    }

    [Test]
    public void A_binary_that_is_no_library_gets_the_words_of_the_loader() => Assert.That(
        Refusal(() => Lone(s_fmu with { Repack = entries => entries[$"{s_fmu.BinaryFolder}/mirror.so"] = new byte[999] }).Run()),
        Does.Contain("cannot be loaded (mirror.so: invalid ELF header)"));

    [Test]
    public void A_function_that_is_needed_and_missing_is_named() => Assert.That(
        Refusal(() => Lone(s_fmu with { CompilerOptions = ["-Dfmi2DoStep=other"] }).Run()), Does.Contain("binary lacks fmi2DoStep"));

    [Test]
    public void Libraries_beside_the_binary_are_found() =>
        Assert.That(Finals(Lone(WithNeighbour(s_fmu)), "mirror.shared_steps"), Is.EqualTo(new[] { 4 }));

    [TestCase("a static variable", false)]
    [TestCase("a library of its own", true)]
    [TestCase("a symbol that the loader merges", true)]
    public void Instances_of_a_once_per_process_FMU_share_nothing(string state, bool needsProcess)
    {
        MirrorFmu fmu = s_fmu.That("canBeInstantiatedOnlyOncePerProcess");
        fmu = state.Contains("library") ? WithNeighbour(fmu) : needsProcess ? fmu with { CompilerOptions = ["-DUNIQUE_COUNTER"] } : fmu;
        Scenario fleet = Load(fmu, "components: { a: { fmu: mirror.fmu }, b: { fmu: mirror.fmu } }");

        double[] finals = Finals(fleet.Build(), "a.shared_steps", "b.shared_steps", "a.process");

        Assert.That(finals[..2], Is.All.EqualTo(4));
        Assert.That(finals[2] != Environment.ProcessId, Is.EqualTo(needsProcess));
    }

    [Test]
    public void Instances_of_other_FMUs_share_one_binary() => Assert.That(
        Finals(Load(s_fmu, "components: { a: { fmu: mirror.fmu }, b: { fmu: mirror.fmu } }").Build(), "b.shared_steps"),
        Is.EqualTo(new[] { 8 }));

    [TestCase("WINDOWS", Architecture.X64, 2, "win64/mirror.dll")]
    [TestCase("WINDOWS", Architecture.X64, 3, "x86_64-windows/mirror.dll")]
    [TestCase("WINDOWS", Architecture.Arm64, 3, "aarch64-windows/mirror.dll")]
    [TestCase("LINUX", Architecture.X64, 2, "linux64/mirror.so")]
    [TestCase("LINUX", Architecture.X64, 3, "x86_64-linux/mirror.so")]
    [TestCase("LINUX", Architecture.Arm64, 2, "aarch64-linux/mirror.so")]
    [TestCase("OSX", Architecture.X64, 3, "x86_64-darwin/mirror.dylib")]
    [TestCase("OSX", Architecture.Arm64, 3, "aarch64-darwin/mirror.dylib")]
    [TestCase("OSX", Architecture.Arm64, 2, "darwin64/mirror.dylib")]
    public void The_binary_is_chosen_by_system_and_processor(string system, Architecture processor, int version, string expected)
    {
        Dictionary<string, byte[]> entries =
            new() { ["modelDescription.xml"] = Encoding.UTF8.GetBytes(new MirrorFmu(version).Description) };
        string[] folders = version == 2
            ? ["win32", "win64", "linux32", "linux64", "darwin64", "aarch64-linux"]
            : [.. from cpu in "x86 x86_64 aarch64".Split(' ') from os in "windows linux darwin".Split(' ') select $"{cpu}-{os}"];
        foreach (string folder in folders)
            entries[$"binaries/{folder}/mirror.{(folder.Contains("darwin") ? "dylib" : folder.Contains("linux") ? "so" : "dll")}"] = [];

        var file = new FmuFile(Folder.Write("all.fmu", MirrorFmu.Zip(entries)));

        Assert.That(file.BinaryFor(new Platform(OSPlatform.Create(system), processor)), Is.EqualTo("binaries/" + expected));
    }

    [Test]
    public void A_mangled_description_or_archive_is_read_or_refused([Values(2, 3)] int version)
    {
        var fmu = new MirrorFmu(version);
        string[] pieces = fmu.Description.Split('\'');
        string[] oddities = ["", "-1", "1e999", "NaN", "4294967296", "50", "true", "input", "gain", "1 2"];
        byte[] Archive(string description) =>
            MirrorFmu.Zip([new("modelDescription.xml", Encoding.UTF8.GetBytes(description)), new($"{fmu.BinaryFolder}/mirror.so", [])]);
        int refused = 0;

        Gen<(int, string)[]> changes = Gen.Select(Gen.Int[0, (pieces.Length / 2) - 1], Gen.OneOfConst(oddities)).Array[1, 4];
        changes.Select(Gen.Int[1, 600], Gen.Byte).ForAll(sample =>
        {
            string[] changed = [.. pieces];
            Array.ForEach(sample.Item1, change => changed[(2 * change.Item1) + 1] = change.Item2);
            byte[] bytes = Archive(string.Join('\'', changed));
            if (sample.Item2 < 200)
                bytes[^sample.Item2] = sample.Item3;
            try
            {
                LoneFmu.Build(Folder.Write("fuzzed.fmu", bytes), [], Options).Dispose();
            }
            catch (InputException)
            {
                refused++;
            }
        });

        Assert.That(refused, Is.InRange(20, 190));
    }

    private static void Rename(Dictionary<string, byte[]> entries, Func<string, string> rename)
    {
        KeyValuePair<string, byte[]>[] all = [.. entries];
        entries.Clear();
        Array.ForEach(all, entry => entries[rename(entry.Key)] = entry.Value);
    }

    private static string Neighbour(string name) => NativeCode.Library("tests/CoSim.Fmi.Tests/neighbour.c", $"-Wl,-soname,{name}");

    private static MirrorFmu WithNeighbour(MirrorFmu fmu) => fmu with
    {
        CompilerOptions = ["-DNEEDS_NEIGHBOUR", Neighbour("libneighbour.so")],
        Repack = entries => entries[$"{fmu.BinaryFolder}/libneighbour.so"] = File.ReadAllBytes(Neighbour("libneighbour.so")),
    };
}
