using CoSim.Components;
using CoSim.Optimization;

namespace CoSim.Benchmarks;

/// <summary>The shipped searches of the tram study, from reading the files to the best design, without the report.</summary>
internal sealed class TramSearchBenchmark : Benchmark
{
    public override string Name => "tram-search";

    public override void Run()
    {
        foreach (string scheme in new[] { "us-fc", "bs-sc", "bs-fs" })
        {
            long evaluations = 0;
            void Search(int jobs) => evaluations = Study
                .Load(Repository.PathOf($"scenarios/tram/{scheme}.study.yaml"), BuiltInComponents.CreateCatalogue())
                .Run(new StudyOptions { Jobs = jobs }).Evaluations;

            double[] seconds = Timing.Best(3, () => Search(1), () => Search(Environment.ProcessorCount));
            Show($"{scheme}: {evaluations} designs on one thread", seconds[0], "s");
            Show($"{scheme}: the same on {Environment.ProcessorCount} threads", seconds[1], "s");
        }
    }
}
