using System.Runtime.InteropServices;
using CoSim.Fmi.Packaging;
using CoSim.Scenarios;

namespace CoSim.Fmi.Tests;

public partial class RepetitionTests : FmuFixture
{
    [Test]
    public void Five_thousand_cycles_leak_no_memory_handles_or_folders()
    {
        new MirrorFmu(3).That("canBeInstantiatedOnlyOncePerProcess").WriteTo(Folder, "once.fmu");
        Scenario scenario = Load(new MirrorFmu(2), "components: { a: { fmu: mirror.fmu, text_in: abc }, b: { fmu: once.fmu } }");
        Usage After(int cycles)
        {
            for (int index = 0; index < cycles; index++)
                Assert.That(Finals(scenario.Build(), "a.living", "b.shared_steps") is [1, 4], "One instance lives, in a fresh copy.");
            return Usage.Now();
        }

        Usage[] usage = [After(1), .. Enumerable.Range(0, 10).Select(_ => After(500))];

        // A leak grows in every stretch. The runtime's own needs, for compiling and loading, grow in a few.
        long LeastGrowth(Func<Usage, long> amount) => usage.Zip(usage.Skip(1), (before, after) => amount(after) - amount(before)).Min();
        Assert.That(usage.Select(now => (now.Files, now.Mappings)).Distinct().Count(), Is.EqualTo(1));
        Assert.That(LeastGrowth(now => now.Handles), Is.LessThan(1));
        Assert.That(LeastGrowth(now => now.ManagedBytes), Is.LessThan(4000));
        Assert.That(LeastGrowth(now => now.NativeBytes), Is.LessThan(4000));
        TestContext.Out.WriteLine(string.Join('\n', usage.AsEnumerable()));
    }

    [Test]
    public void Parallel_runs_unpack_once_and_keep_their_own_parameters([Values] bool isOncePerProcess)
    {
        MirrorFmu fmu = isOncePerProcess ? new MirrorFmu(2).That("canBeInstantiatedOnlyOncePerProcess") : new MirrorFmu(2);
        string marker = $"{Guid.NewGuid():N}.txt";
        Scenario scenario =
            Load(fmu with { Repack = entries => entries[marker] = [] }, "components: { m: { fmu: mirror.fmu, real_in: 1 kW } }");

        double[] results = new double[64];
        Parallel.For(
            0, results.Length, index => results[index] = Finals(scenario.With("m.gain", $"{index % 10}").Build(), "m.real_out")[0]);

        Assert.That(results, Is.EqualTo(results.Select((_, index) => index % 10)));
        string unpacked = Path.GetDirectoryName(Directory.GetFiles(ScratchSpace.Folder!, marker, SearchOption.AllDirectories).Single())!;
        Assert.That(Path.GetRelativePath(Path.GetDirectoryName(ScratchSpace.Folder)!, unpacked), Does.Match("^[a-z0-9/-]+$"));
    }

    [Test]
    public void Runs_on_two_threads_do_not_share_a_binary()
    {
        Scenario scenario = Load(new MirrorFmu(2), "components: { m: { fmu: mirror.fmu } }");
        using ScenarioRun first = scenario.Build();
        Variable steps = first.Simulation.Probe("m.shared_steps");
        first.Simulation.Initialize();
        var other = new Thread(() => scenario.Build().Run());
        other.Start();
        other.Join();

        first.Run();

        Assert.That(steps.Value, Is.EqualTo(4));
    }

    [Test]
    public void A_process_that_meets_ever_new_FMUs_keeps_only_the_latest()
    {
        for (int index = 0; index < UnpackedFmu.MostIdle + 5; index++)
            Import.LoneFmu.Build(new MirrorFmu(2).WriteTo(Folder, $"{index}.fmu"), [], Options).Run();

        Assert.That(
            Directory.GetFiles(ScratchSpace.Folder!, "value.txt", SearchOption.AllDirectories), Has.Length.EqualTo(UnpackedFmu.MostIdle));
    }

    [LibraryImport("libc", EntryPoint = "mallinfo2")]
    private static partial HeapInfo GetHeapInfo();

    [StructLayout(LayoutKind.Explicit, Size = 80)]
    private readonly struct HeapInfo
    {
        [FieldOffset(56)]
        public readonly long BytesInUse;
    }

    private sealed record Usage(int Files, int Mappings, int Handles, long ManagedBytes, long NativeBytes)
    {
        public static Usage Now() => new(
            Directory.GetFileSystemEntries(ScratchSpace.Folder!, "*", SearchOption.AllDirectories).Length,
            File.ReadLines("/proc/self/maps").Count(line => line.Contains(ScratchSpace.Folder!)),
            Directory.GetFileSystemEntries("/proc/self/fd").Length,
            GC.GetTotalMemory(forceFullCollection: true),
            GetHeapInfo().BytesInUse);
    }
}
