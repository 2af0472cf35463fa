using System.Globalization;
using System.Runtime.InteropServices;
using CoSim.Fmi;
using CoSim.Fmi.Description;
using CoSim.Fmi.Packaging;
using CoSim.Testing.Fmus;

namespace CoSim.Benchmarks.Fmi;

/// <summary>Ten FMUs in a row, each given one value, stepped and asked for one value: the cost of the master around an FMU.</summary>
internal sealed class FmuChainBenchmark : Benchmark
{
    private const int Count = 10;

    // Many short rounds, so that some of each rival run undisturbed.
    private const int Steps = 2000;
    private const int Rounds = 100;
    private const int Sets = 25;

    private delegate double ChainInC(
        [MarshalAs(UnmanagedType.LPUTF8Str)] string binary, [MarshalAs(UnmanagedType.LPUTF8Str)] string guid,
        uint input, uint output, int count, int steps);

    public override string Name => "fmu-chain";

    public override void Run()
    {
        using var folder = new TempFolder();
        var file = new FmuFile(Peers.Fmu("Feedthrough", folder));
        ModelVariable input = file.Model.Find("Float64_continuous_input") ?? file.Model.Find("real_in")!;
        ModelVariable output = file.Model.Find("Float64_continuous_output") ?? file.Model.Find("real_out")!;
        var chainInC = Marshal.GetDelegateForFunctionPointer<ChainInC>(NativeLibrary.GetExport(
            NativeLibrary.Load(NativeCode.Library("tests/CoSim.Benchmarks/Fmi/chain.c", "-O2")), "run_chain"));
        string binary = UnpackedFmu.Acquire(file).BinaryPath;

        // Where the instances happen to lie in memory moves either figure by a fifth, so each is the median over several sets.
        List<Chain> chains = [];
        List<(double Bare, double CoSim)> sets = [];
        double InC() => chainInC(binary, file.Model.Token, input.Reference, output.Reference, Count, Steps);
        while (chains.Count < Sets)
        {
            var chain = new Chain(file, input, output, isolate: false);
            chains.Add(chain);
            if (chains.Count == 1)
                Timing.Best(1, () => chain.Time());
            (double Bare, double CoSim)[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => (InC(), chain.Time()))];
            sets.Add((rounds.Min(round => round.Bare), rounds.Min(round => round.CoSim)));
        }

        double bare = sets.Select(set => set.Bare).Order().ElementAt(Sets / 2);
        double cosim = sets.Select(set => set.CoSim).Order().ElementAt(Sets / 2);
        Show($"{Count} x {file.Model.ModelName}: bare C loop", PerStep(bare), "ns per FMU step");
        Show("CoSim", PerStep(cosim), "ns per FMU step");
        Show("CoSim over C", cosim / bare, "x");
        Show("allocated in the steps", Timing.BytesAllocated(chains[0].Advance) / (double)Steps, "bytes per step");
        chains.ForEach(chain => chain.Dispose());

        if (Peers.LibcosimChain is { } libcosim)
            Compare("libcosim without worker threads", 20, libcosim);
        if (Peers.Python is { } python)
            Compare("FMPy", 5, python, Repository.PathOf("tests/CoSim.Benchmarks/Fmi/fmpy_chain.py"));
        using var isolated = new Chain(file, input, output, isolate: true);
        Show("CoSim, each FMU isolated", PerStep(Enumerable.Range(0, 4).Min(_ => isolated.Time())), "ns per FMU step");

        void Compare(string peer, int rounds, string program, params string[] first)
        {
            string[] arguments = [.. first, file.Path, $"{input.Reference}", $"{output.Reference}", $"{Count}", $"{Steps}"];

            // A peer may print notices first.
            double seconds = Enumerable.Range(0, rounds)
                .Min(_ => double.Parse(Peers.Run(program, arguments).TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture));
            Show(peer, PerStep(seconds), "ns per FMU step");
            Show($"{peer} over CoSim", seconds / cosim, "x");
        }
    }

    private static double PerStep(double seconds) => 1e9 * seconds / Steps / Count;

    private sealed class Chain : IDisposable
    {
        private readonly Simulation _simulation;
        private readonly Variable _last;
        private readonly byte[] _start;

        public Chain(FmuFile file, ModelVariable input, ModelVariable output, bool isolate)
        {
            var system = new SystemBuilder();
            var options = new FmiOptions { Isolate = isolate, Tool = [Tool.Path] };
            Output signal = system.Add("time", new Source(Unit.Unspecified, time => time)).Value;
            for (int index = 0; index < Count; index++)
            {
                Fmu link = system.Add($"link{index}", new Fmu(new Settings { ["fmu"] = file.Path }, options));
                system.Connect(signal, (Input)link.Find(input.Name)!);
                signal = (Output)link.Find(output.Name)!;
            }

            _simulation = system.Build(Schedules.Seconds(0.1, 1e8));
            _last = _simulation.Probe(signal.FullName);
            _simulation.Initialize();
            _start = _simulation.SaveState();
        }

        /// <summary>The seconds of one round. Each begins at time 0, as in C, so that the FMUs do the same work.</summary>
        public double Time()
        {
            _simulation.RestoreState(_start);
            return Timing.Once(Advance);
        }

        public void Advance()
        {
            SimTime step = _simulation.Schedule.Step;
            _simulation.AdvanceTo(_simulation.Time + (step * Steps));
            if (_last.Value != (_simulation.Time - step).Seconds)
                throw new InvalidOperationException("The time did not arrive at the end of the chain.");
        }

        public void Dispose() => _simulation.Dispose();
    }
}
